import { isHttp, parseUrl } from '../model/urls.ts'
import type { Placed, Text } from './placed.ts'
import { quote, type Report } from './report.ts'

/** Reports a required value that is absent, and gives `fallback` in its place. */
export function required<Value>(
  field: Placed<Value | undefined>,
  report: Report,
  fallback?: Value,
): Placed<Value | undefined> {
  if (field.value !== undefined) return field
  const problem =
    typeof fallback === 'string' ? `is missing, so ${quote(fallback)} is used` : 'is missing'
  report.depart(field, 'missing', problem, 'Add it: the format requires it.')
  return field.with(fallback)
}

/** Reports a value that is not one of the format's words. It is kept all the same. */
export function oneOf(field: Text, words: readonly string[], code: string, report: Report): Text {
  if (field.value !== undefined && !words.includes(field.value)) {
    const problem = `has the unknown value ${quote(field.value)}`
    report.depart(field, code, problem, `The format allows ${words.join(', ')}.`)
  }
  return field
}

/** A link to a web page. People leave out the scheme, or write something else altogether. */
export function webLink(field: Text, report: Report): Text {
  const { value } = field
  const url = parseUrl(value ?? '')
  // A URL that runs code is passed on, for the checks to refuse.
  if (!value || (url && (isHttp(url) || url.protocol.endsWith('script:')))) return field
  const isBare = /^[\w-]+(\.[\w-]+)*\.[a-z]{2,}([/?#]|$)/i.test(value)
  const problem = `is not an http(s) URL (${quote(value)}), so ${isBare ? 'https is assumed' : 'it is left out'}`
  report.depart(field, 'invalid-url', problem, 'Start it with https://.')
  return field.with(isBare ? `https://${value}` : undefined)
}

/** The model's `links`, from labels and what may be URLs. */
export function linksFrom(candidates: [label: string, url: Text][], report: Report) {
  const links = candidates
    .map(([label, url]) => ({ label, url: webLink(url, report) }))
    .filter(({ url }) => url.value)
  return unlessEmpty(links.map((link) => link.url.with(link)))
}

export const unlessEmpty = <Item>(items: Item[]) => (items.length > 0 ? items : undefined)

export const capitalize = (word: string) => word.charAt(0).toUpperCase() + word.slice(1)

/** `pt_br` as `pt-BR`. */
export function languageTag(written: string): string {
  const tag = written.replaceAll('_', '-')
  try {
    return Intl.getCanonicalLocales(tag)[0] ?? tag
  } catch {
    return tag
  }
}

/** A key made from a name. */
export function slugOf(name: string | undefined): string | undefined {
  const words = name
    ?.normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g)
  return words?.join('-').slice(0, 100)
}
