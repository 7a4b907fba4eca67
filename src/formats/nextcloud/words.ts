import { languageTag, required, unlessEmpty } from '../foreign.ts'
import { Placed, type Text } from '../placed.ts'
import { quote, type Report, shorten } from '../report.ts'
import type { Tag } from '../syntax/xml-tag.ts'
import { checkLength, MAX_STRING } from './values.ts'

/** The app's name, summary and description, in English and in its other languages. */
export function readWords(root: Tag, id: string | undefined, report: Report) {
  const names = byLanguage(root, 'name', report)
  const summaries = byLanguage(root, 'summary', report)
  const descriptions = byLanguage(root, 'description', report)
  for (const text of [...names.values(), ...summaries.values()]) checkLength(text, report)

  const english = (texts: Map<string, Text>, element: string): Text => {
    const [first] = texts.values()
    if (first && !texts.has('en')) {
      const hint = 'Add one with lang="en", or with no lang.'
      report.depart(first, 'missing', 'is not given in English, so this one is used', hint)
    }
    return texts.get('en') ?? first ?? root.child(element)
  }
  const description = required(english(descriptions, 'description'), report)
  const summary =
    summaries.size > 0 ? english(summaries, 'summary') : summarize(description, report)
  const languages = new Set([...names.keys(), ...summaries.keys(), ...descriptions.keys()])
  languages.delete('en')
  const wordsIn = (tag: string) => ({
    name: names.get(tag),
    summary: summaries.size > 0 ? summaries.get(tag) : firstWords(descriptions.get(tag)?.value),
    description: descriptions.get(tag),
  })
  const translations = [...languages].map((tag) => [tag, wordsIn(tag)] as const)
  return {
    name: required(english(names, 'name'), report, id),
    summary,
    description,
    translations: unlessEmpty(translations) && new Map(translations),
  }
}

function byLanguage(root: Tag, element: string, report: Report): Map<string, Text> {
  const texts = new Map<string, Text>()
  for (const tag of root.all(element)) {
    const language = languageTag(tag.attribute('lang').value ?? 'en')
    if (texts.has(language)) {
      const problem = `is repeated for ${quote(language)}; the first counts`
      report.depart(tag, 'repeated-element', problem, 'Remove one, or set its lang.')
    } else if (tag.value) texts.set(language, tag.with(outdent(tag.value)))
  }
  return texts
}

/** Text is indented to suit the XML around it, which Markdown would take for a block of code. */
function outdent(text: string): string {
  const indents = [...text.matchAll(/\n([ \t]*)\S/g)].map(([, indent = '']) => indent.length)
  const common = indents.reduce((least, indent) => Math.min(least, indent), text.length)
  return text.replace(/\n([ \t]*)/g, (_, indent: string) => `\n${indent.slice(common)}`)
}

function summarize(description: Text, report: Report): Text {
  const standIn = { ...description, name: 'With no <summary>, the <description>' }
  checkLength(new Placed(standIn, description.value), report)
  return description.with(firstWords(description.value))
}

const firstWords = (text: string | undefined) =>
  text && shorten(text.replace(/\s+/g, ' '), MAX_STRING)
