import type { UserApp } from '../model/page.ts'
import type { Session } from './contract/auth.ts'
import type { PageView } from './contract/pages.ts'

export const PAGE_DATA_ID = 'oriel-page'

/** What the server writes into a page's HTML, so that apps start without a further request. */
export interface PageData {
  session: Session
  userApps: UserApp[]
  /** Absent if the page has no resource that the viewer may see. */
  view?: PageView
}
