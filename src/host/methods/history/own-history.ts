import type { Frame } from '../../frame/frame.ts'
import { FrameHistory, newEntry } from './frame-history.ts'
import { routeAt } from './route-at.ts'

/** As many as a browser keeps. */
const MAX_ENTRIES = 50

/** The history of a frame that has no address, such as a panel. It never moves the host's page. */
export class OwnHistory extends FrameHistory {
  #entries = [this.entry]
  #index = 0

  constructor(frame: Frame) {
    // A dialog starts at the URL that its opener gave.
    super(frame, newEntry(frame.opener ? routeAt(new URL(frame.module.url), frame) : '/'))
    frame.route = this.entry.route
  }

  go(delta: number): void {
    const entry = this.#entries[this.#index + delta]
    if (!entry) return
    this.#index += delta
    this.frame.route = entry.route
    this.frame.emit('route', entry.route)
    this.moveTo(entry)
  }

  protected record(replace: boolean): void {
    if (!replace) {
      this.#entries = this.#entries.slice(0, this.#index + 1).slice(1 - MAX_ENTRIES)
      this.#index = this.#entries.length
    }
    this.#entries[this.#index] = this.entry
    this.frame.route = this.entry.route
  }
}
