import { MAX_REMOTE_HEADERS, MAX_REMOTES } from '../../model/limits.ts'
import { REMOTE_MARK, settingKeysIn } from '../../model/remote.ts'
import { isHttp, isLoopbackName, parseUrl, reachesHost } from '../../model/urls.ts'
import type { Draft, Path } from '../draft.ts'
import type { ReadOptions } from '../options.ts'
import { quote, suggest } from '../report.ts'

const HEADER_NAME = /^[A-Za-z][\w.-]*$/
/** These say where a request goes and how it travels, which is for Oriel to decide. */
const RESERVED_HEADERS = new RegExp(
  `^(host|connection|keep-alive|upgrade|expect|te|trailer|transfer-encoding|content-length|accept-encoding|proxy-.*|${REMOTE_MARK})$`,
  'i',
)
/** Other braces are left alone, since a header may hold JSON. */
const OTHER_PLACEHOLDER = /\{\{.*?\}\}|\$\{.*?\}|\{(?!settings\.)[\w.-]+\}/

export function checkRemotes(draft: Draft, options: ReadOptions): void {
  checkCount(draft, ['remotes'], MAX_REMOTES)
  for (const [path, url] of draft.texts('remotes.*.url')) checkUrl(draft, path, url, options)
  for (const headers of draft.paths('remotes.*.headers')) {
    checkCount(draft, headers, MAX_REMOTE_HEADERS)
    checkHeaderNames(draft, headers)
  }
  const keys = draft.texts('settings.*.key').map(([, key]) => key)
  for (const [path, value] of draft.texts('remotes.*.headers.*'))
    checkHeaderValue(draft, path, value, keys)
}

function checkCount(draft: Draft, path: Path, limit: number): void {
  if (draft.paths('*', path).length <= limit) return
  draft.error(path, 'too-large', `is over the limit of ${limit} entries`, 'Remove some.')
}

function checkUrl(draft: Draft, path: Path, written: string, { hostUrl }: ReadOptions): void {
  const url = parseUrl(written)
  const fail = (problem: string, hint: string) => draft.error(path, 'invalid-remote', problem, hint)
  const warn = (code: string, problem: string, hint: string) =>
    draft.report.warn(draft.locate(path), code, problem, hint)

  if (/[{}]/.test(written)) {
    fail('has a placeholder', 'An admin agrees to a fixed address. Put settings into "headers".')
  } else if (!url || !isHttp(url)) {
    fail(`is not a full http(s) URL (${quote(written)})`, 'Start it with https://.')
  } else if (url.username || url.password) {
    fail('holds a user name or password', 'Descriptors are public. Use a secret in "headers".')
  } else if (/[?#]/.test(url.href)) {
    fail('has a query or a fragment', 'It is a prefix. Pass the query with each call’s path.')
  } else {
    draft.set(path, url.href)
    if (hostUrl && reachesHost(url, new URL(hostUrl)))
      warn('remote-on-host', 'is Oriel itself, so every call is refused', 'Use host.request.')
    else if (url.protocol === 'http:' && !isLoopbackName(url.hostname))
      warn('plain-http', 'uses plain http', 'Its headers, and so its secrets, travel unencrypted.')
  }
}

function checkHeaderNames(draft: Draft, headers: Path): void {
  const seen = new Set<string>()
  for (const path of draft.paths('*', headers)) {
    const name = String(path.at(-1)).toLowerCase()
    const fail = (problem: string, hint: string) =>
      draft.error(path, 'invalid-remote', problem, hint)
    if (!HEADER_NAME.test(name))
      fail('is not a header’s name', 'Write "headers" as { "Authorization": "Bearer …" }.')
    else if (RESERVED_HEADERS.test(name)) fail('is a header that Oriel writes', 'Remove it.')
    else if (seen.has(name)) fail('is given twice', 'Join the values with a comma.')
    seen.add(name)
  }
}

function checkHeaderValue(draft: Draft, path: Path, value: string, keys: string[]): void {
  const fail = (problem: string, hint: string) => draft.error(path, 'invalid-remote', problem, hint)
  const unknown = settingKeysIn(value).find((key) => !keys.includes(key))
  const [other] = OTHER_PLACEHOLDER.exec(value.slice(0, 2048)) ?? []
  if (/[\p{Cc}\p{Cs}]/u.test(value)) {
    fail('holds a line break or a control character', 'Remove it.')
  } else if (unknown !== undefined) {
    const hint = suggest(unknown, keys) ?? 'Declare it in "settings".'
    fail(`names the setting ${quote(unknown)}, which the app does not have`, hint)
  } else if (other) {
    fail(`has the unknown placeholder ${quote(other)}`, 'Write {settings.KEY}.')
  }
}
