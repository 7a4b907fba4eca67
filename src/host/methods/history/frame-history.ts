import type { HistoryEntry, HistoryWrite } from '../../../protocol/history.ts'
import type { Json } from '../../../protocol/json.ts'
import type { Frame } from '../../frame/frame.ts'

export interface Entry {
  route: string
  id: number
  state: Json
}

export const newEntry = (route: string): Entry => ({ route, id: Math.random(), state: null })

/** The host's side of `connect({ history: true })`. It outlasts a reload of its frame. */
export abstract class FrameHistory {
  protected readonly frame: Frame
  /** The entry that the guest shows. */
  protected entry: Entry
  #moves = 0

  constructor(frame: Frame, entry: Entry) {
    this.frame = frame
    this.entry = entry
  }

  /** Greets a new page in the frame. A link that loaded it has added its own entry already. */
  start(_lifetime: AbortSignal, linkedRoute?: string): HistoryEntry {
    if (linkedRoute && linkedRoute !== this.entry.route) {
      this.entry = newEntry(linkedRoute)
      this.record(true)
    }
    return this.describe()
  }

  /** What the guest is told. */
  protected describe(): HistoryEntry {
    return { ...this.entry, moves: this.#moves }
  }

  write({ route, id, moves, replace = false }: HistoryWrite): void {
    // The guest is about to hear of the viewer's move, which takes it away from this route.
    if (moves !== this.#moves) return
    this.entry = { route, id, state: null }
    this.record(replace)
  }

  keep(id: number, state: Json): void {
    if (id === this.entry.id) this.entry.state = state
  }

  abstract go(delta: number): void

  /** Puts the guest's entry into the history. */
  protected abstract record(replace: boolean): void

  protected moveTo(entry: Entry): void {
    this.entry = entry
    this.#moves += 1
    this.frame.emit('frameHistory', this.describe())
  }
}
