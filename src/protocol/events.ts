import type { Context } from './context.ts'
import type { HistoryEntry } from './history.ts'
import type { Json } from './json.ts'

/** A scroll position. If the page has an element whose id is `fragment`, that takes its place. */
export interface ScrollTarget {
  left: number
  top: number
  fragment?: string
  /** Whether `left` and `top` count from where the page is now. */
  isRelative?: boolean
}

/** Names a stored entry that has changed. Read it again for its value. */
export interface StorageChange {
  key: string
  scope: 'shared' | 'viewer'
}

/** The payload of each event, by name. The host sends one by calling the guest's `emit`. */
export interface Events {
  /** The theme, the tokens, the locale, `canWrite`, a setting or the product’s context changed. */
  context: Context
  /** The viewer moved within the tab. A guest's own `setRoute` is not echoed. */
  route: string
  /** The viewer went to another entry of the history. The SDK turns it into `popstate`. */
  frameHistory: HistoryEntry
  /** Where a tab belongs after Back, a reload, a link or a key. The SDK scrolls for you. */
  scroll: ScrollTarget
  /** The frame was shown (true) or hidden (false). */
  visibility: boolean
  /** Another of the app's frames on this page called `broadcast`. */
  message: { name: string; data?: Json; module: string }
  /** Another of the app's frames, in any browser, set or deleted an entry that this one may read. */
  storage: StorageChange
  /** The viewer ran the command with this key. It is kept until there is a listener. */
  command: string
}

export type EventName = keyof Events
