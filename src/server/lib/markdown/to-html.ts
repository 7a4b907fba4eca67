import { Marked, type RendererObject } from 'marked'
import { createFootnotes } from './footnotes.ts'
import { splitFrontMatter } from './front-matter.ts'

const SCRIPT_OR_STYLE = /<(script|style)(?=[\s>]).*?<\/\1\s*>/gis

/** Left open, these would swallow the rest of the document. GFM shows them as text. */
const SWALLOWING_TAG =
  /<(?=\/?(iframe|noembed|noframes|plaintext|script|style|template|textarea|title|xmp)[\s/>])/gi

/** Leaves entities as they are, for the HTML parser to decode. */
const attribute = (name: string, value: string | null) =>
  value === null ? '' : ` ${name}="${value.replaceAll('"', '&quot;')}"`

const renderer: RendererObject = {
  html: ({ text }) => text.replace(SCRIPT_OR_STYLE, '').replace(SWALLOWING_TAG, '&lt;'),

  // Marked's own links and images are percent-encoded, and the API gives an address as written.
  link({ href, title, tokens }) {
    const text = this.parser.parseInline(tokens)
    return `<a${attribute('href', href)}${attribute('title', title || null)}>${text}</a>`
  },
  image({ href, title, tokens }) {
    const alt = attribute('alt', this.parser.parseInline(tokens, this.parser.textRenderer))
    return `<img${attribute('src', href)}${attribute('title', title || null)}${alt}>`
  },
}

/** GitHub Flavored Markdown as HTML, which is not safe yet. */
export function toHtml(markdown: string): string {
  const { table, body } = splitFrontMatter(markdown.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'))
  const footnotes = createFootnotes()
  const marked = new Marked({ renderer, extensions: footnotes.extensions })
  return table + marked.parse(body, { async: false }) + footnotes.render(marked)
}
