import { MAX_URL_LENGTH } from '../../model/limits.ts'
import { PLACEHOLDER, parseUrl, UNKNOWN_BASE_URL } from '../../model/urls.ts'
import type { Text } from '../placed.ts'
import { quote, type Report } from '../report.ts'
import { findBlank, unfilledTemplate } from '../template.ts'

export type Resolve = (url: Text) => Text

const LOCAL_BASE_URL = /^\{\{\{?\s*localBaseUrl\s*\}?\}\}/
const HAS_SCHEME = /^[a-z][a-z\d+.-]*:/i
const RENAMED = new Map([
  ['repo_path', 'repository.full_name'],
  ['repo_uuid', 'repository.uuid'],
  ['repo_name', 'repository.name'],
  ['user_username', 'user.username'],
  ['user_uuid', 'user.uuid'],
  ['target_user_username', 'target_user.username'],
  ['target_user_uuid', 'target_user.uuid'],
  ['file_cset', 'file.commit.hash'],
  ['file_path', 'file.path'],
  ['file_name', 'file.name'],
])

/** The app's base, and a way to make its other URLs absolute and their placeholders current. */
export function readBase(written: Text, sourceUrl: string | undefined, report: Report) {
  const baseUrl = written.with(baseOf(written, sourceUrl, report))
  const base = baseUrl.value.replace(/\/$/, '')

  const resolve: Resolve = (url) => {
    if (!url.value) return url
    const blank = findBlank(url.value.replace(LOCAL_BASE_URL, ''))
    if (blank) report.warn(...unfilledTemplate(url, blank[0]))
    const rest = (blank?.index === 0 ? url.value.replace(blank[0], '') : url.value)
      .replace(LOCAL_BASE_URL, '')
      .replace(PLACEHOLDER, (_, name: string) => `{${RENAMED.get(name) ?? name}}`)
    // Joined as text: ordinary resolution would lose the base's path.
    return url.with(HAS_SCHEME.test(rest) ? rest : `${base}/${rest.replace(/^\/+/, '')}`)
  }
  return { baseUrl, resolve }
}

function baseOf(field: Text, sourceUrl: string | undefined, report: Report): string {
  const written = field.value ?? ''
  const blank = findBlank(written)
  const url = parseUrl(written)
  const isUsable = url && !blank && !/[{}]/.test(url.host) && !/^[\w.-]+:\d/.test(written)
  if (isUsable && written.length <= MAX_URL_LENGTH) {
    if (url.protocol === 'http:')
      report.depart(field, 'plain-http', 'uses plain http', 'Use https.')
    return written
  }
  // Connect's libraries serve the descriptor from the app's base.
  const home = sourceUrl && parseUrl('.', sourceUrl)?.href.replace(/\/$/, '')
  const problem = written ? `is a placeholder (${quote(written)})` : 'is missing'
  report.depart(
    field,
    written ? 'placeholder-base-url' : 'missing',
    home ? `${problem}, so ${home} is used` : `${problem}, so the app has no address yet`,
    home
      ? 'Write the app’s https URL.'
      : 'Write its https URL, or register the running app by URL.',
  )
  const path = blank?.index === 0 ? written.slice(blank[0].length, 1024) : ''
  const base = home || UNKNOWN_BASE_URL
  return path.startsWith('/') && !base.endsWith(path) ? base + path : base
}
