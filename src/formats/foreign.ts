import { isHttp, parseUrl } from '../model/urls.ts'
import type { Located, LocatedText } from './located.ts'
import { quote, type Report } from './report.ts'

/** Reports a required value that is absent, and returns `fallback` instead. */
export function required<Value>(
  field: Located<Value | undefined>,
  report: Report,
  fallback?: Value,
): Located<Value | undefined> {
  if (field.value !== undefined) return field
  const problem =
    typeof fallback === 'string' ? `is missing, so ${quote(fallback)} is used` : 'is missing'
  report.violation(field, 'missing', problem, 'Add it: the format requires it.')
  return field.with(fallback)
}

/** Reports a value that the format does not list. The value is kept all the same. */
export function oneOf(
  field: LocatedText,
  words: readonly string[],
  code: string,
  report: Report,
): LocatedText {
  if (field.value !== undefined && !words.includes(field.value)) {
    const problem = `has the unknown value ${quote(field.value)}`
    report.violation(field, code, problem, `The format allows ${words.join(', ')}.`)
  }
  return field
}

/** Reads a link to a web page. A bare domain gets `https://`, and other text is dropped. */
export function webLink(field: LocatedText, report: Report): LocatedText {
  const { value } = field
  const url = parseUrl(value ?? '')
  // A URL that runs code is passed on, so that `checkUrls` refuses the app.
  if (!value || (url && (isHttp(url) || url.protocol.endsWith('script:')))) return field
  const isBare = /^[\w-]+(\.[\w-]+)*\.[a-z]{2,}([/?#]|$)/i.test(value)
  const problem = `is not an http(s) URL (${quote(value)}), so ${isBare ? 'https is assumed' : 'it is left out'}`
  report.violation(field, 'invalid-url', problem, 'Start it with https://.')
  return field.with(isBare ? `https://${value}` : undefined)
}

/** Builds an app's `links` from the candidates that have a usable URL. */
export function linksFrom(candidates: [label: string, url: LocatedText][], report: Report) {
  const links = candidates
    .map(([label, url]) => ({ label, url: webLink(url, report) }))
    .filter(({ url }) => url.value)
  return unlessEmpty(links.map((link) => link.url.with(link)))
}

export const unlessEmpty = <Item>(items: Item[]) => (items.length > 0 ? items : undefined)

export const capitalize = (word: string) => word.charAt(0).toUpperCase() + word.slice(1)

/** Returns the canonical form of a language tag, such as `pt-BR` for `pt_br`. */
export function languageTag(written: string): string {
  const tag = written.replaceAll('_', '-')
  try {
    return Intl.getCanonicalLocales(tag)[0] ?? tag
  } catch {
    return tag
  }
}

export function keyFromName(name: string | undefined): string | undefined {
  const words = name
    ?.normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g)
  return words?.join('-').slice(0, 100)
}
