import type { Context } from './context.ts'

/** What a guest can hear. The host calls the guest's method `emit(name, payload)`. */
export interface Events {
  /** Anything but the route or the visibility changed. */
  context: Context
  /** The visitor moved within the tab. A guest's own `setRoute` is not echoed. */
  route: string
  visibility: boolean
}

export type EventName = keyof Events
