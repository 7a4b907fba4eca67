import { PAGE_DATA_ID, type PageData } from '../../api/page-data.ts'
import type { EarlyFrame } from '../../host/frame/early-frame.ts'

declare global {
  interface Window {
    /** The frames that the boot script started, until the host takes them over. */
    orielHeadStarts?: EarlyFrame[]
    /** Settles when the viewer's user stylesheets have arrived, or have had their second. */
    orielEarlyStyles?: Promise<void>
  }
}

/** Reads the data that the server wrote into the HTML. It is empty in a static deployment. */
export function readPageData(): Partial<PageData> {
  return JSON.parse(document.getElementById(PAGE_DATA_ID)?.textContent || '{}')
}

/**
 * Finds a permanent element of index.html. React draws in `root` and `masthead`, and the host in
 * `tabs` and `panels`.
 */
export function slot(id: 'masthead' | 'root' | 'tabs' | 'panels'): HTMLElement {
  const found = document.getElementById(id)
  if (!found) throw new Error(`The page has no #${id}.`)
  return found
}

/** How styles/layout.css arranges the slots. `page` hides the tabs and the panels. */
export type Layout = 'page' | 'overview' | 'tab'

export function setLayout(layout: Layout): void {
  document.documentElement.dataset.layout = layout
}
