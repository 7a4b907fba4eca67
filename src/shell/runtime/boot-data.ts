import { PAGE_DATA_ID, type PageData } from '../../api/page-data.ts'
import type { HeadStart } from '../../host/frame/head-start.ts'

declare global {
  interface Window {
    /** Left by the boot script for the host to take over. */
    orielHeadStarts?: HeadStart[]
  }
}

/** What the server wrote into the page. A static deployment has nothing there. */
export function readPageData(): Partial<PageData> {
  return JSON.parse(document.getElementById(PAGE_DATA_ID)?.textContent || '{}')
}

/** The permanent elements of index.html. Only `root` belongs to React. */
export function slot(id: 'masthead' | 'root' | 'tabs' | 'panels'): HTMLElement {
  const found = document.getElementById(id)
  if (!found) throw new Error(`The page has no #${id}.`)
  return found
}

/** How the slots are arranged. `page` gives all the room to React. */
export type Layout = 'page' | 'overview' | 'tab'

export function setLayout(layout: Layout): void {
  document.documentElement.dataset.layout = layout
}
