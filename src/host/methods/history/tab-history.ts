import { createTokenBucket } from '../../../model/token-bucket.ts'
import type { HistoryEntry } from '../../../protocol/history.ts'
import type { Frame } from '../../frame/frame.ts'
import { type Runtime, writeRoute } from '../../frame/runtime.ts'
import { historyKey, recallScroll } from '../../frame/scroll-memory.ts'
import { recallEntry, rememberEntry } from './entry-memory.ts'
import { FrameHistory, newEntry } from './frame-history.ts'
import { tabAddress } from './tab-address.ts'

// Browsers block the whole page's History API above 100 or 200 writes in 10 seconds.
const BURST = 50
const WRITES_PER_SECOND = 3

/**
 * A tab's entries, which are those of the host's page. The guest has moved before the host hears of
 * it, so a write is never refused. A hidden tab's write replaces its route, and writes that come too
 * fast are merged into one.
 */
export class TabHistory extends FrameHistory {
  readonly #runtime: Runtime
  readonly #spend = createTokenBucket(BURST, WRITES_PER_SECOND)
  /** The page's entry and the tab's route, when the two last agreed with the guest. */
  #place = ''
  /** The entry that the guest has left. The page stays there until a product's router has moved. */
  #left: string | undefined
  #delayed: { timer: ReturnType<typeof setTimeout>; replace: boolean } | undefined

  constructor(frame: Frame, runtime: Runtime) {
    super(frame, newEntry(frame.route))
    this.#runtime = runtime
    if (frame.visible) {
      this.entry = this.#recall() ?? this.entry
      this.#settle()
    }
    frame.onFollow = () => this.#follow()
  }

  override start(signal: AbortSignal, linkedRoute?: string): HistoryEntry {
    // A product has nothing to show anew for a step between two entries that have one address.
    const onChange = ({ from }: NavigationCurrentEntryChangeEvent) => {
      if (this.frame.visible && from.url === location.href) this.#follow()
    }
    window.navigation?.addEventListener('currententrychange', onChange, { signal })
    return super.start(signal, linkedRoute)
  }

  protected override describe(): HistoryEntry {
    return { ...super.describe(), ...tabAddress(this.#runtime, this.frame) }
  }

  /** Like `navigate`, this leads only to the host's own pages, if the browser can tell. */
  go(delta: number): void {
    const navigation: Navigation | undefined = window.navigation
    const index = navigation?.currentEntry?.index
    const isOnHost = index === undefined || navigation?.entries()[index + delta]
    if (this.frame.visible && isOnHost) history.go(delta)
  }

  protected record(isReplacing: boolean): void {
    const { frame, entry } = this
    const replace = isReplacing && (this.#delayed?.replace ?? true)
    this.#cancelDelayed()
    const changesAddress = !replace || entry.route !== frame.route
    const seconds = frame.visible && changesAddress ? this.#spend(1) : 0
    if (seconds > 0) {
      const retry = () => this.#runtime.frames.has(frame) && this.record(replace)
      this.#delayed = { timer: setTimeout(retry, seconds * 1000), replace }
      return
    }

    const before = historyKey()
    this.#place = `${before} ${entry.route}`
    if (changesAddress) writeRoute(this.#runtime, frame, entry.route, replace)
    if (!frame.visible) {
      this.#place = ''
      return
    }
    if (!replace) this.#left = before
    if (historyKey() !== this.#left) this.#settle()
  }

  /** Moves the guest to the page's entry. A new entry at the guest's own route takes its state. */
  #follow(): void {
    const { route } = this.frame
    if (this.#place === `${historyKey()} ${route}`) return
    this.#cancelDelayed()
    const entry = this.#recall() ?? (route === this.entry.route ? this.entry : newEntry(route))
    if (entry.id !== this.entry.id) {
      const scroll = route === this.entry.route && recallScroll(this.frame)
      this.moveTo(entry)
      if (scroll) this.frame.emit('scroll', scroll)
    }
    this.#settle()
  }

  get #key(): string {
    const { installation, id } = this.frame.module
    return `${historyKey()} ${installation} ${id}`
  }

  #recall() {
    const entry = recallEntry(this.#key)
    return entry?.route === this.frame.route ? entry : undefined
  }

  #settle(): void {
    this.#left = undefined
    this.#place = `${historyKey()} ${this.frame.route}`
    rememberEntry(this.#key, this.entry)
  }

  #cancelDelayed(): void {
    clearTimeout(this.#delayed?.timer)
    this.#delayed = undefined
  }
}
