import { posix } from 'node:path'
import GithubSlugger from 'github-slugger'
import { marked } from 'marked'
import { type DefaultTreeAdapterTypes as Html, parseFragment } from 'parse5'

export interface Link {
  /** The file that has the link. This and `path` start at the project's root. */
  from: string
  path: string
  anchor?: string
}

export interface Page {
  links: Link[]
  anchors: string[]
}

const MENTION = /(?<![\w-])(docs\/[\w-]+\.md)(?:#([\w-]+))?/g
const COMMENT = /^\s*(\/\/|\/?\*).*/gm

/** A page is rendered first, so that links in its HTML count, and those in its code do not. */
export function readPage(from: string, markdown: string): Page {
  const elements = elementsIn(parseFragment(marked.parse(markdown, { async: false })))
  const valuesOf = (...names: string[]) =>
    elements.flatMap(({ attrs }) => attrs.filter(({ name }) => names.includes(name)))
  const slugger = new GithubSlugger()
  const headings = elements.filter(({ tagName }) => /^h[1-6]$/.test(tagName))
  return {
    links: valuesOf('href', 'src', 'srcset')
      .filter(({ value }) => !/^(\w+:|\/)/.test(value))
      .map(({ value }) => {
        const [path, anchor] = value.split('#').map(decodeURIComponent)
        return { from, path: path ? posix.join(posix.dirname(from), path) : from, anchor }
      }),
    anchors: [
      ...headings.map((heading) => slugger.slug(textOf(heading))),
      ...valuesOf('id', 'name').map(({ value }) => value),
    ],
  }
}

/** The pages that a source file names. Only a test's comments count, as its data has made-up paths. */
export function mentionsIn(from: string, source: string): Link[] {
  const text = /\.(test|spec)\./.test(from) ? (source.match(COMMENT) ?? []).join('\n') : source
  return [...text.matchAll(MENTION)].map(([, path = '', anchor]) => ({ from, path, anchor }))
}

/** Names the links that lead to none of `files` or their folders, or to no anchor of a page. */
export function brokenLinks(links: Link[], files: string[], pages: Map<string, Page>): string[] {
  const exists = (path: string) =>
    files.some((file) => `${file}/`.startsWith(posix.join(path, '/')))
  const lacksAnchor = ({ path, anchor }: Link) =>
    anchor && pages.get(path)?.anchors.includes(anchor) === false
  return links
    .filter((link) => !exists(link.path) || lacksAnchor(link))
    .map(({ from, path, anchor }) => `${from} → ${path}${anchor ? `#${anchor}` : ''}`)
}

export function reachableFrom(start: string, pages: Map<string, Page>): Set<string> {
  const reached = new Set([start])
  // A set's iterator also visits what is added on the way.
  for (const page of reached) for (const { path } of pages.get(page)?.links ?? []) reached.add(path)
  return reached
}

const elementsIn = (node: Html.ParentNode): Html.Element[] =>
  node.childNodes.flatMap((child) => ('tagName' in child ? [child, ...elementsIn(child)] : []))

function textOf(node: Html.ChildNode): string {
  if ('value' in node) return node.value
  return 'childNodes' in node ? node.childNodes.map(textOf).join('') : ''
}
