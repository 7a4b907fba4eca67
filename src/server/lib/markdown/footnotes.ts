import type { Marked, Token, TokenizerAndRendererExtension } from 'marked'

const LABEL = String.raw`\[\^([^\]\s]+)\]`
/** A line that carries a paragraph on, because it starts no other block. */
const LAZY_LINE = String.raw`\n(?! {0,3}(?:\[.+\]:|#{1,6}\s|[-*+]\s|\d+[.)]\s|[<>]|[-*_\x60~]{3})) *\S.*`
const INDENTED_LINE = String.raw`\n(?:[ \t]*\n)*(?: {4}|\t).*`

const REFERENCE = new RegExp(`^${LABEL}`)
const DEFINITION = new RegExp(`^ {0,3}${LABEL}:[ \t]*(.*(?:${INDENTED_LINE}|${LAZY_LINE})*)`)
const PARAGRAPH_END = new RegExp(`\n(?:\n| {0,3}${LABEL}:)`)

interface Note {
  tokens: Token[]
  references: number
}

// A slug holds no colon, so no heading can take these ids.
const noteId = (note: number) => `fn:${note}`
const referenceId = (note: number, reference: number) => `fnref:${note}:${reference}`

/** Adds GitHub's footnotes to Marked, for one document. `render` gives the notes that it cited. */
export function createFootnotes() {
  const defined = new Map<string, Note>()
  const cited: Note[] = []

  const definition: TokenizerAndRendererExtension = {
    name: 'footnoteDefinition',
    level: 'block',
    // A note may follow a paragraph with no empty line between them.
    start(source) {
      const end = PARAGRAPH_END.exec(source)
      return end?.[1] ? end.index + 1 : undefined
    },
    tokenizer(source) {
      const [raw, label, text = ''] = DEFINITION.exec(source) ?? []
      if (!raw || !label) return
      if (!defined.has(label.toLowerCase())) {
        const tokens = this.lexer.blockTokens(text.replace(/^(?: {4}|\t)/gm, ''))
        defined.set(label.toLowerCase(), { tokens, references: 0 })
      }
      return { type: 'footnoteDefinition', raw }
    },
    renderer: () => '',
  }

  const reference: TokenizerAndRendererExtension = {
    name: 'footnoteReference',
    level: 'inline',
    tokenizer(source) {
      const [raw, label] = REFERENCE.exec(source) ?? []
      const note = label && defined.get(label.toLowerCase())
      return raw && note ? { type: 'footnoteReference', raw, note } : undefined
    },
    renderer({ note }) {
      if (note.references++ === 0) cited.push(note)
      const number = cited.indexOf(note) + 1
      const id = referenceId(number, note.references)
      return `<sup><a href="#${noteId(number)}" id="${id}">${number}</a></sup>`
    },
  }

  function render(marked: Marked): string {
    // A note may cite another, which makes the list longer on the way.
    const texts: string[] = []
    for (const { tokens } of cited) texts.push(marked.parser(tokens))

    const items = cited.map(({ references }, index) => {
      const text = texts[index]?.replace(/(<\/p>\n)?$/, `${backLinks(index + 1, references)}$1`)
      return `<li id="${noteId(index + 1)}">${text}</li>`
    })
    return items.length > 0 ? `<section data-footnotes><ol>${items.join('')}</ol></section>` : ''
  }

  return { extensions: [definition, reference], render }
}

function backLinks(note: number, references: number): string {
  return Array.from({ length: references }, (_, index) => {
    const label = `Back to reference ${note}${index > 0 ? `-${index + 1}` : ''}`
    // The variation selector keeps the arrow from being drawn as an emoji.
    const arrow = `↩\uFE0E${index > 0 ? `<sup>${index + 1}</sup>` : ''}`
    return ` <a href="#${referenceId(note, index + 1)}" aria-label="${label}">${arrow}</a>`
  }).join('')
}
