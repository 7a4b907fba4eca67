/** The entry of the host's history that a frame is to show. */
export interface HistoryEntry {
  route: string
  /** Names the entry's state, for a guest that holds one which the host cannot. */
  id: number
  state: unknown
  /** How often the host has moved the frame. A write that crossed a move on its way is dropped. */
  moves: number
  /** The tab's address on the host, to which a route is appended. Other frames have none. */
  address?: string
  /** Set if `address` lacks the product's own query or fragment, so only the host can open it. */
  isPartial?: boolean
}

/** A guest's `pushState` or `replaceState`. */
export interface HistoryWrite extends Pick<HistoryEntry, 'route' | 'id' | 'moves'> {
  replace?: boolean
}
