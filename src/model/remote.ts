import type { App } from './app.ts'
import type { Remote, Setting } from './declared-settings.ts'
import { OrielError } from './error.ts'
import { MAX_REMOTE_BODY_BYTES } from './limits.ts'
import { own } from './records.ts'
import { hasRight, type Right } from './rights.ts'
import type { SettingValues } from './settings.ts'
import { parseUrl } from './urls.ts'

type WithRemotes = Pick<App, 'remotes' | 'settings'>

/** What a frame asks for. It has no say over the host or the headers. */
export interface RemoteCall {
  name: string
  path: string
  method?: string
  body?: string
}

/** A call that its remote allows. */
export interface AllowedCall {
  remote: Remote
  url: URL
  method: Remote['methods'][number]
  body?: string
}

/** The header that every call to a remote has. Its value is the origin of the Oriel that calls. */
export const REMOTE_MARK = 'oriel-remote'

const SETTING_PLACEHOLDER = /\{settings\.([^{}]*)\}/g

export const settingKeysIn = (template: string) =>
  [...template.matchAll(SETTING_PLACEHOLDER)].map(([, key = '']) => key)

/** The settings whose values go into a remote's headers. */
export function settingsSentTo(
  { settings = [] }: WithRemotes,
  { headers = {} }: Remote,
): Setting[] {
  const keys = Object.values(headers).flatMap(settingKeysIn)
  return settings.filter(({ key }) => keys.includes(key))
}

/** The origins to which an app sends one of its settings. */
export function originsGiven(app: WithRemotes, key: string): string[] {
  const origins = Object.values(app.remotes ?? {})
    .filter((remote) => settingsSentTo(app, remote).some((setting) => setting.key === key))
    .map(({ url }) => new URL(url).origin)
  return [...new Set(origins)]
}

/** Checks a frame's call against the app's descriptor and the caller's right. Throws if it fails. */
export function allowCall(app: WithRemotes, call: RemoteCall, right: Right): AllowedCall {
  const { name, path, body } = call
  const remote = own(app.remotes, name)
  if (!remote) throw new OrielError('not-found', `The app’s descriptor has no remote "${name}".`)
  if (!hasRight(right, remote.right)) {
    const message = `The remote "${name}" needs ${remote.right} rights, and the viewer has ${right} rights.`
    throw new OrielError('forbidden', message)
  }
  const wanted = (call.method ?? 'GET').toUpperCase()
  const method = remote.methods.find((allowed) => allowed === wanted)
  if (!method) {
    const message = `The remote "${name}" allows ${remote.methods.join(', ')}, and not ${wanted}.`
    throw new OrielError('permission-denied', message)
  }
  if (body !== undefined && (method === 'GET' || method === 'HEAD'))
    throw new OrielError('invalid-argument', `A ${method} cannot have a body.`)
  if (new TextEncoder().encode(body).length > MAX_REMOTE_BODY_BYTES)
    throw new OrielError('too-large', 'The body is over the limit of 1 MB.')
  return { remote, url: urlOf(remote, path), method, body }
}

function urlOf(remote: Remote, path: string): URL {
  // With no path, the call goes to the declared URL itself, as for a GraphQL endpoint.
  const url = parseUrl(path, /^($|\?)/.test(path) ? remote.url : asFolder(remote.url))
  if (url && isWithin(remote.url, url) && !mayClimb(url.pathname)) return url
  throw new OrielError(
    'invalid-argument',
    `The path must stay under ${remote.url}. Write it with no "/" at its start and no "..".`,
  )
}

const asFolder = (url: string) => url.replace(/\/?$/, '/')

/** Whether `url` is the prefix or below it. One with a user name never is. */
export function isWithin(prefix: string, url: URL): boolean {
  const [bare = ''] = url.href.split(/[?#]/)
  return bare === prefix || bare.startsWith(asFolder(prefix))
}

/** Servers may decode a path again and again, split it at "\", or drop the end of "..;x". */
function mayClimb(path: string): boolean {
  const decoded = path.replace(/%([\da-f]{2})/gi, (_, hex) =>
    String.fromCharCode(Number(`0x${hex}`)),
  )
  return decoded === path ? /[/\\]\.\.[.\s]*($|[/\\;?#\0])/.test(path) : mayClimb(decoded)
}

/**
 * A remote's headers, with the values in place and the names in lower case. A header is left out if
 * an optional setting in it has no value. Throws if a required one has none.
 */
export function fillHeaders(app: WithRemotes, remote: Remote, values: SettingValues) {
  const hasValue = (key: string) => (own(values, key) ?? '') !== ''
  const missing = settingsSentTo(app, remote).find(
    ({ key, required }) => required && !hasValue(key),
  )
  if (missing) {
    const message = `An admin has yet to set “${missing.label}” in the app’s settings.`
    throw new OrielError('not-configured', message)
  }
  const headers = Object.entries(remote.headers ?? {})
    .filter(([, template]) => settingKeysIn(template).every(hasValue))
    .map(([name, template]): [string, string] => [
      name.toLowerCase(),
      template.replace(SETTING_PLACEHOLDER, (_, key) => String(values[key])),
    ])
  return Object.fromEntries(headers)
}
