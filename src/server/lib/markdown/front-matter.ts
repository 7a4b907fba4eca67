import { html } from 'hono/html'
import { isMap, parseDocument } from 'yaml'

const FRONT_MATTER = /^---[ \t]*\n(.*?\n)---[ \t]*(?:\n|$)/s

/** Makes a table of the YAML mapping that a text starts with. Anything else there is Markdown. */
export function splitFrontMatter(text: string): { table: string; body: string } {
  const [whole, yaml] = FRONT_MATTER.exec(text) ?? []
  // With this schema every value stays as it was written, so that version 1.10 is not 1.1.
  const document = yaml && parseDocument(yaml, { schema: 'failsafe', logLevel: 'error' })
  if (!whole || !document || document.errors.length > 0 || !isMap(document.contents))
    return { table: '', body: text }
  return { table: String(show(document.toJS())), body: text.slice(whole.length) }
}

function show(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return html`<ul>${value.map((one) => html`<li>${show(one)}</li>`)}</ul>`
  const rows = Object.entries(value).map(
    ([key, one]) => html`<tr><th>${key}</th><td>${show(one)}</td></tr>`,
  )
  return html`<table>${rows}</table>`
}
