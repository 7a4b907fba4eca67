import type { App } from './app.ts'

type Field = 'name' | 'summary' | 'description'

interface Translated {
  text: string
  language: string
}

const normalize = (tag: string) => tag.toLowerCase().replaceAll('_', '-')
const baseOf = (tag: string) => normalize(tag).split('-')[0]

/** A field in the first of the reader's languages that has it, and otherwise in English. */
export function translate(app: App, field: Field, languages: readonly string[]): Translated {
  const english = { text: app[field] ?? '', language: 'en' }
  const offered = Object.entries(app.translations ?? {})
    .map(([tag, fields]) => ({ text: fields[field] ?? '', language: normalize(tag) }))
    .concat(english)
    .filter(({ text }) => text)

  for (const wanted of languages) {
    const match =
      offered.find(({ language }) => language === normalize(wanted)) ??
      offered.find(({ language }) => language === baseOf(wanted)) ??
      offered.find(({ language }) => baseOf(language) === baseOf(wanted))
    if (match) return match
  }
  return english
}
