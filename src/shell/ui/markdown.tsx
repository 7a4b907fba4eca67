import { createElement, Fragment, type ReactNode } from 'react'
import type { MarkdownNode } from '../../api/contract/markdown.ts'
import { isHttp, parseUrl } from '../../model/urls.ts'
import styles from './markdown.module.css'

/** The base URLs for relative links and images. Without a base, they are shown as text. */
interface Bases {
  links?: string
  images?: string
}

export function Markdown({ nodes, ...bases }: { nodes: MarkdownNode[] } & Bases) {
  return <div className={styles.markdown}>{renderAll(nodes, bases)}</div>
}

function renderAll(nodes: MarkdownNode[], bases: Bases): ReactNode[] {
  return nodes.map((node, key) => createElement(Fragment, { key }, render(node, bases)))
}

function render(node: MarkdownNode, bases: Bases): ReactNode {
  if (typeof node === 'string') return node
  const { tag, url = '', start, align, children } = node
  const inner = children.length > 0 ? renderAll(children, bases) : undefined
  if (tag === 'a') {
    const href = safeUrl(url, bases.links)
    return href ? (
      <a href={href} rel="nofollow ugc noreferrer">
        {inner}
      </a>
    ) : (
      inner
    )
  }
  if (tag === 'img') {
    const src = safeUrl(url, bases.images)
    return src ? <img src={src} alt={children.join('') || 'Untitled'} loading="lazy" /> : inner
  }
  // Code blocks and tables can scroll, so they must be focusable for keyboard users.
  const tabIndex = tag === 'pre' || tag === 'table' ? 0 : undefined
  return createElement(tag, { start, align, tabIndex }, inner)
}

function safeUrl(written: string, base: string | undefined): string | undefined {
  const url = written.startsWith('#') ? undefined : parseUrl(written.replace(/^\/(?!\/)/, ''), base)
  return url && isHttp(url) ? url.href : undefined
}
