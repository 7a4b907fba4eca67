/** A name in a sentence, and the field of the entry that it is. */
export interface Mention {
  field: 'actor' | 'app' | 'user' | 'target'
  name: string
}

export type Part = string | Mention
/** Words and names. Anything falsy in it is left out. */
export type Phrase = Part | number | boolean | null | undefined | Phrase[]

/** Keeps a template's names apart from its words, so that no name is ever read as a template. */
export const say = (words: TemplateStringsArray, ...values: Phrase[]): Phrase =>
  words.map((text, index) => [text, values[index]])

export function partsOf(phrase: Phrase): Part[] {
  if (Array.isArray(phrase)) return phrase.flatMap(partsOf)
  if (!phrase) return []
  return [typeof phrase === 'object' ? phrase : String(phrase)]
}
