import { decodeHTMLStrict } from 'entities'
import { LRUCache } from 'lru-cache'
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked'
import type { MarkdownElement, MarkdownNode } from '../../api/contract/markdown.ts'
import { withTimeLimit } from './time-limit.ts'

const DEADLINE_MS = 1000
const MAX_DEPTH = 64
const HEADINGS = ['h2', 'h3', 'h4', 'h5', 'h6'] as const

const parsed = new LRUCache<string, MarkdownNode[]>({
  maxSize: 8_000_000,
  sizeCalculation: (_, text) => text.length + 1,
})

/** Parses on the server, so that pages need no parser. If parsing fails, the text is shown raw. */
export function parseMarkdown(text: string): MarkdownNode[] {
  let nodes = parsed.get(text)
  if (nodes) return nodes
  try {
    nodes = withTimeLimit(DEADLINE_MS, () => convertAll(Lexer.lex(text), 0))
  } catch {
    nodes = [{ tag: 'pre', children: [text] }]
  }
  parsed.set(text, nodes)
  return nodes
}

function convertAll(tokens: Token[], depth: number): MarkdownNode[] {
  if (depth > MAX_DEPTH) throw new RangeError('The Markdown nests too deeply.')
  return tokens.flatMap((token) => convert(token as MarkedToken, depth + 1))
}

function convert(token: MarkedToken, depth: number): MarkdownNode | MarkdownNode[] {
  const children = 'tokens' in token && token.tokens ? convertAll(token.tokens, depth) : []
  switch (token.type) {
    case 'heading':
      // The page has its own h1.
      return { tag: HEADINGS[token.depth - 1] ?? 'h6', children }
    case 'paragraph':
      return { tag: 'p', children }
    case 'blockquote':
    case 'strong':
    case 'em':
    case 'del':
    case 'hr':
    case 'br':
      return { tag: token.type, children }
    case 'list':
      return {
        tag: token.ordered ? 'ol' : 'ul',
        start: token.start || undefined,
        children: convertAll(token.items, depth),
      }
    case 'list_item':
      return { tag: 'li', children }
    case 'checkbox':
      return token.checked ? '☑ ' : '☐ '
    case 'code':
      return { tag: 'pre', children: [token.text] }
    case 'codespan':
      return { tag: 'code', children: [token.text] }
    case 'link':
      return { tag: 'a', url: decodeHTMLStrict(token.href), children }
    case 'image':
      return { tag: 'img', url: decodeHTMLStrict(token.href), children: [token.text] }
    case 'table':
      return convertTable(token, depth)
    case 'html':
      // The words inside raw HTML stay, as text.
      return decodeHTMLStrict(token.text.replace(/<(script|style)\b.*|<!--.*|<[^<>]*>/gis, ''))
    case 'escape':
      return token.text
    case 'text':
      return token.tokens ? children : decodeHTMLStrict(token.text)
    default:
      return []
  }
}

function convertTable({ header, rows }: Tokens.Table, depth: number): MarkdownElement {
  const row = (cells: Tokens.TableCell[]): MarkdownElement => ({
    tag: 'tr',
    children: cells.map((cell) => ({
      tag: cell.header ? 'th' : 'td',
      align: cell.align ?? undefined,
      children: convertAll(cell.tokens, depth),
    })),
  })
  return {
    tag: 'table',
    children: [
      { tag: 'thead', children: [row(header)] },
      { tag: 'tbody', children: rows.map(row) },
    ],
  }
}
