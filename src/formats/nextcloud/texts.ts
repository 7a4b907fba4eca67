import { languageTag, required, unlessEmpty } from '../foreign.ts'
import { Located, type LocatedText } from '../located.ts'
import { quote, type Report, shorten } from '../report.ts'
import type { XmlTag } from '../syntax/xml-tag.ts'
import { checkLength, MAX_STRING } from './values.ts'

/** Reads the app's name, summary and description, in English and in its other languages. */
export function readTexts(root: XmlTag, id: string | undefined, report: Report) {
  const names = byLanguage(root, 'name', report)
  const summaries = byLanguage(root, 'summary', report)
  const descriptions = byLanguage(root, 'description', report)
  for (const text of [...names.values(), ...summaries.values()]) checkLength(text, report)

  const english = (texts: Map<string, LocatedText>, element: string): LocatedText => {
    const [first] = texts.values()
    if (first && !texts.has('en')) {
      const hint = 'Add one with lang="en", or with no lang.'
      report.violation(first, 'missing', 'is not given in English, so this one is used', hint)
    }
    return texts.get('en') ?? first ?? root.child(element)
  }
  const description = required(english(descriptions, 'description'), report)
  const summary =
    summaries.size > 0 ? english(summaries, 'summary') : summarize(description, report)
  const languages = new Set([...names.keys(), ...summaries.keys(), ...descriptions.keys()])
  languages.delete('en')
  const textsIn = (tag: string) => ({
    name: names.get(tag),
    summary: summaries.size > 0 ? summaries.get(tag) : toSummary(descriptions.get(tag)?.value),
    description: descriptions.get(tag),
  })
  const translations = [...languages].map((tag) => [tag, textsIn(tag)] as const)
  return {
    name: required(english(names, 'name'), report, id),
    summary,
    description,
    translations: unlessEmpty(translations) && new Map(translations),
  }
}

function byLanguage(root: XmlTag, element: string, report: Report): Map<string, LocatedText> {
  const texts = new Map<string, LocatedText>()
  for (const tag of root.all(element)) {
    const language = languageTag(tag.attribute('lang').value ?? 'en')
    if (texts.has(language)) {
      const problem = `is repeated for ${quote(language)}; the first counts`
      report.violation(tag, 'repeated-element', problem, 'Remove one, or set its lang.')
    } else if (tag.value) texts.set(language, tag.with(outdent(tag.value)))
  }
  return texts
}

/** Removes the XML's indentation, which Markdown would take for a block of code. */
function outdent(text: string): string {
  const indents = [...text.matchAll(/\n([ \t]*)\S/g)].map(([, indent = '']) => indent.length)
  const common = indents.reduce((least, indent) => Math.min(least, indent), text.length)
  return text.replace(/\n([ \t]*)/g, (_, indent: string) => `\n${indent.slice(common)}`)
}

function summarize(description: LocatedText, report: Report): LocatedText {
  const standIn = { ...description, name: 'With no <summary>, the <description>' }
  checkLength(new Located(standIn, description.value), report)
  return description.with(toSummary(description.value))
}

const toSummary = (text: string | undefined) =>
  text && shorten(text.replace(/\s+/g, ' '), MAX_STRING)
