import type { MarkdownElement } from '../../../api/contract/markdown.ts'
import { ALERTS } from '../../../model/markdown.ts'

const MARKER = /^\[!(\w+)\][ \t]*(?:\n|$)/

/** Makes an alert of a quote whose first line is a marker, such as `[!NOTE]`, and that goes on. */
export function asAlert(quote: MarkdownElement): MarkdownElement | undefined {
  const [paragraph, ...blocks] = quote.children
  if (typeof paragraph !== 'object' || paragraph.tag !== 'p') return
  const [text, ...inline] = paragraph.children
  if (typeof text !== 'string') return
  const [marker = '', name] = MARKER.exec(text) ?? []
  const alert = ALERTS.find((one) => one === name?.toLowerCase())
  if (!alert) return

  if (!marker.endsWith('\n')) {
    const next = inline.shift()
    if (next !== undefined && (typeof next === 'string' || next.tag !== 'br')) return
  }
  const rest = [text.slice(marker.length), ...inline].filter((node) => node !== '')
  const children = rest.length > 0 ? [{ ...paragraph, children: rest }, ...blocks] : blocks
  return children.length > 0 ? { ...quote, alert, children } : undefined
}
