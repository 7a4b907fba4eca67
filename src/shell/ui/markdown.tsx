import {
  Info,
  Lightbulb,
  LinkIcon,
  type LucideIcon,
  MessageSquareWarning,
  OctagonAlert,
  TriangleAlert,
} from 'lucide-react'
import {
  type ComponentProps,
  createElement,
  Fragment,
  type MouseEvent,
  type ReactNode,
  useEffect,
  useMemo,
} from 'react'
import { Link } from 'wouter'
import type { MarkdownElement, MarkdownNode } from '../../api/contract/markdown.ts'
import { Caution } from '../../components/caution.tsx'
import { type Alert, ID_PREFIX } from '../../model/markdown.ts'
import { Code } from './code.tsx'
import styles from './markdown.module.css'
import { revealAnchor } from './markdown-anchors.ts'
import { imageUrl, linkUrl, type Place } from './markdown-urls.ts'
import { useTheme } from './use-theme.ts'

const ALERTS: Record<Alert, [title: string, icon: LucideIcon]> = {
  note: ['Note', Info],
  tip: ['Tip', Lightbulb],
  important: ['Important', MessageSquareWarning],
  warning: ['Warning', TriangleAlert],
  caution: ['Caution', OctagonAlert],
}

export function Markdown({ nodes, place }: { nodes: MarkdownNode[]; place?: Place }) {
  const content = useMemo(() => renderAll(nodes, place), [nodes, place])
  useEffect(() => {
    revealAnchor()
    addEventListener('hashchange', revealAnchor)
    return () => removeEventListener('hashchange', revealAnchor)
  }, [])
  return (
    <div className={styles.markdown} data-markdown>
      {content}
    </div>
  )
}

function renderAll(nodes: MarkdownNode[], place?: Place): ReactNode[] {
  return nodes.map((node, key) =>
    typeof node === 'string' ? node : createElement(Fragment, { key }, render(node, place)),
  )
}

function render(node: MarkdownElement, place?: Place): ReactNode {
  const { tag, url = '', children } = node
  const attributes = attributesOf(node)
  const inner = children.length > 0 ? renderAll(children, place) : undefined
  switch (tag) {
    case 'h2':
    case 'h3':
    case 'h4':
    case 'h5':
    case 'h6':
      return (
        <div className={styles.heading}>
          {createElement(tag, attributes, inner)}
          <FragmentLink
            href={`#${node.id?.slice(ID_PREFIX.length)}`}
            aria-label="Link to this section"
          >
            <LinkIcon />
          </FragmentLink>
        </div>
      )
    case 'a': {
      const href = linkUrl(url, place)
      if (!href) return <span {...attributes}>{inner}</span>
      const label = node.label ?? (hasText(node) ? undefined : (node.title ?? url))
      return (
        <DocumentLink {...attributes} href={href} aria-label={label} place={place}>
          {inner}
        </DocumentLink>
      )
    }
    case 'img': {
      const src = imageUrl(url, place)
      return src ? <img {...attributes} src={src} alt={children.join('')} loading="lazy" /> : inner
    }
    case 'source':
      return <Source node={node} place={place} />
    case 'input':
      return <input type="checkbox" checked={node.checked} disabled aria-label="Done" />
    case 'pre':
      return <CodeBlock node={node} />
    case 'table':
      // It can scroll, so the keyboard must reach it.
      return createElement(tag, { ...attributes, tabIndex: 0 }, inner)
    case 'section':
      return createElement(tag, { ...attributes, ...(node.footnotes && FOOTNOTES) }, inner)
    default:
      if (node.alert) return <AlertBox alert={node.alert}>{inner}</AlertBox>
      return createElement(tag, attributes, inner)
  }
}

const FOOTNOTES = { className: styles.footnotes, 'aria-label': 'Footnotes' }

/** The fields that are HTML attributes as they stand. */
function attributesOf(node: MarkdownElement) {
  const { id, title, lang, dir, align, valign, width, height, start, colSpan, rowSpan, open } = node
  return { id, title, lang, dir, align, valign, width, height, start, colSpan, rowSpan, open }
}

function hasText(node: MarkdownNode): boolean {
  return typeof node === 'string' ? node.trim() !== '' : node.children.some(hasText)
}

type AnchorProps = ComponentProps<'a'> & { href: string }

function DocumentLink({ place, ...props }: AnchorProps & { place?: Place }) {
  const { href } = props
  // The router would not tell of a move within the page, so that is left to the browser.
  if (href.startsWith('#') || href.startsWith(`${location.pathname}#`))
    return <FragmentLink {...props} />
  if (place && href.startsWith(place.pages)) return <Link {...props} />
  return <a {...props} rel="nofollow ugc noreferrer" />
}

function FragmentLink(props: AnchorProps) {
  /** There is no `hashchange` if the address already has this fragment. */
  function revealAgain(event: MouseEvent<HTMLAnchorElement>) {
    if (event.currentTarget.hash !== location.hash || event.ctrlKey || event.metaKey) return
    event.preventDefault()
    revealAnchor()
  }
  return <a {...props} href={props.href} onClick={revealAgain} />
}

/** The browser would match `prefers-color-scheme` to the system's theme, and not the chosen one. */
function Source({ node, place }: { node: MarkdownElement; place?: Place }) {
  const theme = useTheme()
  const media = node.media?.replace(/\(\s*prefers-color-scheme\s*:\s*(\w+)\s*\)/gi, (_, scheme) =>
    scheme.toLowerCase() === theme ? '(min-width: 0)' : '(max-width: 0)',
  )
  const candidates = node.srcset?.flatMap(({ url, descriptor = '' }) => {
    const src = imageUrl(url, place)
    return src ? `${src} ${descriptor}`.trim() : []
  })
  return (
    <source media={media} srcSet={candidates?.join(', ')} width={node.width} height={node.height} />
  )
}

function CodeBlock({ node }: { node: MarkdownElement }) {
  return (
    <>
      {node.unparsed && (
        <Caution>
          This is shown as plain text, because it is too long or too complex to format.
        </Caution>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <pre id={node.id} tabIndex={0}>
        <Code text={node.children.join('')} language={node.language} />
      </pre>
    </>
  )
}

function AlertBox({ alert, children }: { alert: Alert; children: ReactNode }) {
  const [title, Icon] = ALERTS[alert]
  return (
    <div className={styles.alert} data-alert={alert} role="note">
      <p>
        <Icon />
        {title}
      </p>
      {children}
    </div>
  )
}
