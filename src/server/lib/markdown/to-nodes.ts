import { nameToEmoji } from 'gemoji'
import GithubSlugger from 'github-slugger'
import type { Element, Nodes, Parents, Properties } from 'hast'
import { type MarkdownElement, type MarkdownNode, TAGS } from '../../../api/contract/markdown.ts'
import { ID_PREFIX } from '../../../model/markdown.ts'
import { asAlert } from './alerts.ts'
import { safeSrcset } from './sanitize.ts'

const MAX_DEPTH = 64

/** The page has its own h1, so headings move down by one. */
const HEADINGS: Record<string, MarkdownElement['tag']> = {
  h1: 'h2',
  h2: 'h3',
  h3: 'h4',
  h4: 'h5',
  h5: 'h6',
  h6: 'h6',
}

/** White space beside these is only the layout of the HTML. */
const BLOCK =
  /^(h\d|p|blockquote|pre|hr|[uod]l|li|d[td]|div|section|details|summary|fig.+|table|caption|t(head|body|foot|[rhd]))$/
const EMOJI_CODE = /(?<![a-z\d]):([\w+-]+):/gi

interface Context {
  slugger: GithubSlugger
  /** The tags that enclose the node. */
  ancestors: string[]
}

/** Turns sanitized HTML into the API's tree. An attribute that is not named here is left out. */
export function toNodes(tree: Nodes): MarkdownNode[] {
  return convert(tree, { slugger: new GithubSlugger(), ancestors: [] })
}

function convert(node: Nodes, context: Context): MarkdownNode[] {
  if (node.type === 'root') return convertChildren(node, context)
  if (node.type === 'element') return convertElement(node, context)
  if (node.type !== 'text') return []
  return [isInside(context, 'code', 'tt') ? node.value : withEmoji(node.value)]
}

function convertChildren({ children }: Parents, context: Context): MarkdownNode[] {
  const isBlock = (node?: Nodes) => node?.type === 'element' && BLOCK.test(node.tagName)
  return children.flatMap((child, index) => {
    const isSpace = child.type === 'text' && /^[ \t\n]*$/.test(child.value)
    const isLayout = isSpace && (isBlock(children[index - 1]) || isBlock(children[index + 1]))
    return isLayout ? [] : convert(child, context)
  })
}

function convertElement(source: Element, context: Context): MarkdownNode[] {
  if (context.ancestors.length >= MAX_DEPTH) throw new RangeError('The Markdown nests too deeply.')
  const { tagName, properties } = source
  const inside = { ...context, ancestors: [...context.ancestors, tagName] }
  const children = tagName === 'pre' ? [] : convertChildren(source, inside)
  const tag = HEADINGS[tagName] ?? TAGS.find((one) => one === tagName)
  if (!tag) return children
  const element: MarkdownElement = { tag, ...commonFields(properties), children }

  if (tagName in HEADINGS) {
    // The slug is made before emoji codes are replaced, so `:tada: News` is `tada-news`.
    const id = ID_PREFIX + context.slugger.slug(textOf(source))
    const ownAnchor: MarkdownNode[] = element.id
      ? [{ tag: 'span', id: element.id, children: [] }]
      : []
    return [{ ...element, id, children: [...ownAnchor, ...children] }]
  }
  switch (tag) {
    case 'a': {
      const url = text(properties.href)
      const id = element.id ?? text(properties.name)
      if (url !== undefined) return [{ ...element, id, url, label: text(properties.ariaLabel) }]
      return id ? [{ tag: 'span', id, children }] : children
    }
    case 'img': {
      const url = text(properties.src)
      const alt = text(properties.alt) ?? ''
      return [url ? { ...element, url, children: [alt] } : alt]
    }
    case 'source': {
      const srcset = safeSrcset(text(properties.srcSet) ?? '')
      return [{ ...element, srcset, media: text(properties.media) }]
    }
    case 'input': {
      if (properties.type !== 'checkbox' || !properties.disabled) return []
      const checked = Boolean(properties.checked)
      return [{ tag, checked, children: [checked ? '☑' : '☐'] }]
    }
    case 'pre': {
      const code = textOf(source, '\n').replace(/\n$/, '')
      return [{ tag, id: element.id, language: languageOf(source), children: [code] }]
    }
    case 'blockquote':
      return [(!isInside(context, 'li', 'blockquote') && asAlert(element)) || element]
    case 'ol':
      return [{ ...element, start: integer(properties.start) ?? 1 }]
    case 'th':
    case 'td': {
      const { colSpan, rowSpan, vAlign } = properties
      const spans = { colSpan: integer(colSpan), rowSpan: integer(rowSpan) }
      return [{ ...element, ...spans, valign: text(vAlign) }]
    }
    case 'details':
      return [{ ...element, open: Boolean(properties.open) }]
    case 'section':
      return [{ ...element, footnotes: 'dataFootnotes' in properties }]
    default:
      return [element]
  }
}

function commonFields(properties: Properties): Partial<MarkdownElement> {
  const fields: Partial<MarkdownElement> = {}
  for (const name of ['id', 'title', 'lang', 'dir', 'align', 'width', 'height'] as const) {
    const value = text(properties[name])
    if (value) fields[name] = value
  }
  return fields
}

/** A fence's language is a class of the `code` inside. In raw HTML it is `<pre lang>`. */
function languageOf({ properties, children: [code] }: Element): string | undefined {
  const classes = code?.type === 'element' ? code.properties.className : undefined
  const fence = Array.isArray(classes) ? text(classes[0])?.replace('language-', '') : undefined
  return fence ?? text(properties.lang)
}

function textOf(node: Nodes, lineBreak = ''): string {
  if (node.type === 'text') return node.value
  if (node.type === 'element' && node.tagName === 'br') return lineBreak
  return 'children' in node ? node.children.map((child) => textOf(child, lineBreak)).join('') : ''
}

function withEmoji(words: string): string {
  return words.replace(EMOJI_CODE, (code, name) =>
    Object.hasOwn(nameToEmoji, name) ? (nameToEmoji[name] ?? code) : code,
  )
}

function isInside({ ancestors }: Context, ...tags: string[]): boolean {
  return ancestors.some((tag) => tags.includes(tag))
}

function text(value: unknown): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined
}

function integer(value: unknown): number | undefined {
  return Number.isSafeInteger(Number(value)) ? Number(value) : undefined
}
