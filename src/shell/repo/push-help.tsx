import { Link } from 'wouter'
import { resourcePath } from '../../model/address.ts'
import { Value } from '../ui/value.tsx'

/** The command that pushes a clone to `owner/name` on this server, and what git will ask for. */
export function PushHelp({ owner, name }: { owner: string; name: string }) {
  // These are the only characters of an encoded path that a shell would read as its own.
  const path = resourcePath({ kind: 'repo', owner, name }).replace(
    /['!()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  )
  return (
    <>
      <Value label="Run this in a clone">{`git push ${location.origin}${path}.git HEAD`}</Value>
      <p className="muted">
        git asks for your username and a password. For the password,{' '}
        <Link href="/-/settings/tokens">create a token</Link>. Reload this page after the push.
      </p>
    </>
  )
}
