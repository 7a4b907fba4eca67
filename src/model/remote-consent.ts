import type { App } from './app.ts'
import type { Remote } from './declared-settings.ts'
import { own } from './records.ts'
import { isWithin, originsGiven, settingsSentTo } from './remote.ts'
import { hasRight } from './rights.ts'

const CALLERS = {
  read: 'any visitor, even one who is not signed in,',
  write: 'people with write rights',
  admin: 'admins',
}

/** Describes the remotes that are new or wider than in `granted`, in the words that an admin reads. */
export function describeNewRemotes(granted: App | undefined, app: App): string[] {
  return Object.entries(app.remotes ?? {}).flatMap(([name, remote]) => {
    const before = own(granted?.remotes, name)
    // A header can change what a call does, and Oriel cannot tell which one would.
    const hasNewHeaders = before && headersOf(before) !== headersOf(remote)
    if (before && covers(before, remote) && !hasNewHeaders) return []

    const secrets = settingsSentTo(app, remote).filter(({ type }) => type === 'secret')
    const moved = secrets.filter(
      ({ key }) =>
        granted?.settings?.some((setting) => setting.key === key) &&
        !originsGiven(granted, key).includes(new URL(remote.url).origin),
    )
    return [
      `Let ${CALLERS[remote.right]} call ${remote.url} (${remote.methods.join(', ')})`,
      secrets.length > 0 && ` with your ${labelsOf(secrets)}`,
      hasNewHeaders && ', using other headers than before',
      moved.length > 0 && `. You will have to enter ${labelsOf(moved)} again`,
    ]
      .filter(Boolean)
      .join('')
  })
}

const covers = (granted: Remote, wanted: Remote) =>
  isWithin(granted.url, new URL(wanted.url)) &&
  wanted.methods.every((method) => granted.methods.includes(method)) &&
  hasRight(wanted.right, granted.right)

const headersOf = ({ headers = {} }: Remote) =>
  Object.entries(headers)
    .map(([name, value]) => `${name.toLowerCase()}: ${value}`)
    .sort()
    .join('\n')

const labelsOf = (settings: { label: string }[]) =>
  settings.map(({ label }) => `“${label}”`).join(' and ')
