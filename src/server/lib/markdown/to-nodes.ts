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
const COMMON_FIELDS = ['id', 'title', 'lang', 'dir', 'align', 'width', 'height'] as const
const EMOJI_CODE = /(?<![a-z\d]):([\w+-]+):/gi

type Fields = Omit<MarkdownElement, 'tag' | 'children'>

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
  const inside = { slugger: context.slugger, ancestors: [...context.ancestors, tagName] }
  const children = tagName === 'pre' ? [] : convertChildren(source, inside)
  const tag = HEADINGS[tagName] ?? TAGS.find((one) => one === tagName)
  if (!tag) return children
  const element: MarkdownElement = Object.assign(fieldsOf(source), { tag, children })

  if (tagName in HEADINGS) {
    if (element.id) children.unshift({ tag: 'span', id: element.id, children: [] })
    // The slug is made before emoji codes are replaced, so `:tada: News` is `tada-news`.
    element.id = ID_PREFIX + context.slugger.slug(textOf(source))
  }
  switch (tag) {
    case 'a':
      if (element.url !== undefined) return [element]
      return element.id ? [{ tag: 'span', id: element.id, children }] : children
    case 'img':
      children.push(text(properties.alt) ?? '')
      return element.url ? [element] : children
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
    default:
      return [element]
  }
}

function fieldsOf({ tagName, properties }: Element): Fields {
  const fields = fieldsOfTag(tagName, properties)
  for (const name of COMMON_FIELDS) if (properties[name]) fields[name] = text(properties[name])
  return fields
}

function fieldsOfTag(tagName: string, properties: Properties): Fields {
  switch (tagName) {
    case 'a':
      return {
        url: text(properties.href),
        id: text(properties.name),
        label: text(properties.ariaLabel),
      }
    case 'img':
      return { url: text(properties.src) }
    case 'source':
      return { srcset: safeSrcset(text(properties.srcSet) ?? ''), media: text(properties.media) }
    case 'ol':
      return { start: integer(properties.start) ?? 1 }
    case 'th':
    case 'td':
      return {
        colSpan: integer(properties.colSpan),
        rowSpan: integer(properties.rowSpan),
        valign: text(properties.vAlign),
      }
    case 'details':
      return { open: Boolean(properties.open) }
    case 'section':
      return { footnotes: 'dataFootnotes' in properties }
    default:
      return {}
  }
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
