import type { Credentials } from '../../api/embed-token.ts'
import { element } from '../../host/ui/dom.ts'
import { page } from './page.ts'

/** One of the embed's elements, for this page's resource. Without credentials it is anonymous. */
export function orielElement(
  name: 'tabs' | 'panels' | 'catalog',
  credentials: Credentials | undefined,
  attributes: Record<string, string> = {},
): HTMLElement {
  const created = document.createElement(`oriel-${name}`)
  for (const [key, value] of Object.entries({ ...page.resource, ...attributes }))
    created.setAttribute(key, value)
  created.addEventListener('oriel-navigate', navigateUnderRoot)
  return Object.assign(created, credentials)
}

/** An app knows nothing of the path that Gitea is served under. */
function navigateUnderRoot(event: Event): void {
  event.preventDefault()
  location.assign(page.gitea + (event as CustomEvent<{ path: string }>).detail.path)
}

/** The box, right after the tab bar, that holds an app's tab or the Apps page. */
export function addStage(header: Element): HTMLElement {
  const isInContainer = header.matches('overflow-menu')
  const stage = element('div', { id: 'oriel-stage', class: isInContainer ? '' : 'ui container' })
  header.after(stage)
  return stage
}
