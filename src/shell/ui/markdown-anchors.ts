import { decodeSegment } from '../../model/address.ts'
import { ID_PREFIX } from '../../model/markdown.ts'

/** Goes to what the address's `#slug` names. The browser cannot, since the ids have a prefix. */
export function revealAnchor(): void {
  const slug = decodeSegment(location.hash.slice(1))
  const name = slug.startsWith(ID_PREFIX) ? slug.slice(ID_PREFIX.length) : slug
  const find = (id: string) => document.getElementById(ID_PREFIX + id)
  // On GitHub, `#readme` leads to the document's start.
  const start = name === 'readme' && document.querySelector<HTMLElement>('[data-markdown]')
  const target = name && (find(name) ?? find(name.toLowerCase()) ?? start)
  if (!target) return

  for (let parent = target.parentElement; parent; parent = parent.parentElement)
    if (parent instanceof HTMLDetailsElement) parent.open = true
  target.scrollIntoView()
  // The keyboard and screen readers go on from there too.
  if (target.tabIndex < 0) target.tabIndex = -1
  target.focus({ preventScroll: true })
}
