import type { NewLink as Link } from '../../../api/contract/passwords.ts'
import { CopyButton } from '../../ui/copy-button.tsx'
import { Value } from '../../ui/value.tsx'

/** A link that was just made. */
export function NewLink({ label, link }: { label: string; link: Link }) {
  const expiry = new Date(link.expiresAt).toLocaleString('en', {
    dateStyle: 'medium',
    timeStyle: 'short',
  })
  return (
    <>
      <Value label={label} actions={<CopyButton text={link.url} />}>
        {link.url}
      </Value>
      <p className="muted" role="status">
        Send it privately. It works once, until {expiry}, and is not shown again.
      </p>
    </>
  )
}
