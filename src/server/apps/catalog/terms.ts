import type { App } from '../../../model/app.ts'
import { pathsIn } from '../../../model/evaluate.ts'
import { FORGE } from '../../../model/forge.ts'

const MAX_WORDS = 100
const MAX_WORD_LENGTH = 16
const MAX_SORT_NAME_LENGTH = 32
/** These scripts put no spaces between words, so each of their characters counts as one. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu

/** Matches in an app's name are listed before matches in its other text. */
export const RANKS = { name: 0, text: 1 }

/** What an app can be looked up by. A term is its kind, a colon and a value. */
export const terms = {
  everything: 'all:',
  word: (prefix: string) => `word:${prefix}`,
  category: (name: string) => `category:${printable(name).toLowerCase()}`,
  product: (key: string) => `product:${key}`,
  /** The first segment of a path by which the app recognizes a repository. */
  root: (name: string) => `root:${printable(name)}`,
}

export const kindOf = (term: string) => term.slice(0, term.indexOf(':'))
export const valueIn = (term: string) => term.slice(term.indexOf(':') + 1)

/**
 * An app's terms and the rank of each. Every prefix of a word is a term, so a search reads one page
 * of one list, however large the catalog is. `reindex` finds the rows to delete by calling this
 * again, so a change to these rules needs a migration that empties the index.
 */
export function termsOf(app: App): Map<string, number> {
  const { key, name, summary, developer, description = '', categories = [], recognizes = [] } = app
  const translations = Object.values(app.translations ?? {})
  const named = wordsIn(`${name} ${key} ${name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')}`)
  const text = [
    summary,
    developer,
    ...categories,
    ...translations.map((translation) => translation.name),
    description.slice(0, 1000),
    ...translations.map((translation) => translation.summary),
  ]
  const words = [...new Set([...named, ...wordsIn(text.join(' '))])].slice(0, MAX_WORDS)
  const roots = recognizes.flatMap(({ files }) => pathsIn(files)[0]?.split('/', 1) ?? [])

  const topRanked = [
    terms.everything,
    terms.product(app.product ?? FORGE.key),
    ...categories.map(terms.category),
    ...roots.map(terms.root),
    ...named.flatMap(prefixTerms),
  ]
  return new Map([
    ...words.flatMap(prefixTerms).map((term) => [term, RANKS.text] as const),
    ...topRanked.map((term) => [term, RANKS.name] as const),
  ])
}

/** The words of a text, without case or accents. */
export function wordsIn(text: string): string[] {
  const words =
    fold(text)
      .replace(UNSPACED, ' $& ')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  return words.map((word) => cut(word, MAX_WORD_LENGTH))
}

export const sortNameOf = ({ name }: App) => cut(printable(fold(name)), MAX_SORT_NAME_LENGTH)

const prefixTerms = (word: string) => [...word].map((_, last) => terms.word(cut(word, last + 1)))
const fold = (text: string) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
const cut = (text: string, length: number) => [...text].slice(0, length).join('')
/** Databases refuse or alter text that has a NUL or half a surrogate pair. */
const printable = (text: string) => text.replace(/[\p{Cc}\p{Cs}]/gu, ' ')
