import { MAX_URL_LENGTH } from '../../model/limits.ts'
import { PLACEHOLDER, UNKNOWN_BASE_URL } from '../../model/url-templates.ts'
import { parseUrl } from '../../model/urls.ts'
import type { LocatedText } from '../located.ts'
import { quote, type Report } from '../report.ts'
import { findTemplateVariable, unfilledTemplate } from '../template.ts'

export type ResolveUrl = (url: LocatedText) => LocatedText

const LOCAL_BASE_URL = /^\{\{\{?\s*localBaseUrl\s*\}?\}\}/
const HAS_SCHEME = /^[a-z][a-z\d+.-]*:/i
const RENAMED_PLACEHOLDERS = new Map([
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

/** Returns the base URL, and a function that makes a URL absolute and renames old placeholders. */
export function readBase(written: LocatedText, sourceUrl: string | undefined, report: Report) {
  const baseUrl = written.with(baseOf(written, sourceUrl, report))
  const base = baseUrl.value.replace(/\/$/, '')

  const resolve: ResolveUrl = (url) => {
    if (!url.value) return url
    const variable = findTemplateVariable(url.value.replace(LOCAL_BASE_URL, ''))
    if (variable) report.warn(...unfilledTemplate(url, variable[0]))
    const rest = (variable?.index === 0 ? url.value.replace(variable[0], '') : url.value)
      .replace(LOCAL_BASE_URL, '')
      .replace(PLACEHOLDER, (_, name: string) => `{${RENAMED_PLACEHOLDERS.get(name) ?? name}}`)
    // The URL is joined as text, because ordinary resolution would lose the base's path.
    return url.with(HAS_SCHEME.test(rest) ? rest : `${base}/${rest.replace(/^\/+/, '')}`)
  }
  return { baseUrl, resolve }
}

function baseOf(field: LocatedText, sourceUrl: string | undefined, report: Report): string {
  const written = field.value ?? ''
  const variable = findTemplateVariable(written)
  const url = parseUrl(written)
  const isUsable = url && !variable && !/[{}]/.test(url.host) && !/^[\w.-]+:\d/.test(written)
  if (isUsable && written.length <= MAX_URL_LENGTH) {
    if (url.protocol === 'http:')
      report.violation(field, 'plain-http', 'uses plain http', 'Use https.')
    return written
  }
  // Connect's libraries serve the descriptor from the app's base.
  const home = sourceUrl && parseUrl('.', sourceUrl)?.href.replace(/\/$/, '')
  const problem = written ? `is a placeholder (${quote(written)})` : 'is missing'
  const code = written ? 'placeholder-base-url' : 'missing'
  const [outcome, hint] = home
    ? [`${home} is used`, 'Write the app’s https URL.']
    : ['the app has no address yet', 'Write its https URL, or register the running app by URL.']
  report.violation(field, code, `${problem}, so ${outcome}`, hint)
  const path = variable?.index === 0 ? written.slice(variable[0].length, 1024) : ''
  const base = home || UNKNOWN_BASE_URL
  return path.startsWith('/') && !base.endsWith(path) ? base + path : base
}
