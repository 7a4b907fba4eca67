import { fromParse5 } from 'hast-util-from-parse5'
import { parse } from 'parse5'
import type { MarkdownNode } from '../../../api/contract/markdown.ts'
import { sanitizeHtml } from './sanitize.ts'
import { toHtml } from './to-html.ts'
import { toNodes } from './to-nodes.ts'

const MAX_HTML_LENGTH = 8_000_000

/**
 * Takes GitHub's steps: Markdown becomes HTML, which is parsed as a browser would and sanitized.
 * Only then come anchors, alerts and emoji, so they need no exception from the sanitizer.
 * Diagrams, mathematics, videos and GitHub's own emoji, such as `:octocat:`, are not drawn.
 */
export function runPipeline(markdown: string): MarkdownNode[] {
  const html = toHtml(markdown)
  if (html.length > MAX_HTML_LENGTH) throw new RangeError('The Markdown expands too far.')
  const document = parse(`<!doctype html><body>${html}`, { scriptingEnabled: false })
  return toNodes(sanitizeHtml(fromParse5(document)))
}
