import type { Resource } from '../model/resource.ts'
import type { PageView } from './contract/pages.ts'

/** What `GET /api/v1/embed` writes into an element's `data-view`, so that no frame waits for a call. */
export interface WrittenView {
  /** The page may change the element's attributes before it is upgraded, and so outdate the view. */
  place: { resource: Resource; location?: string }
  view: PageView
  /** By module id, the URL of each frame that can start before the element is defined. */
  urls: Record<string, string>
}
