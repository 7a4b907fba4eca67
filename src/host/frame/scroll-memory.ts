import { decodeSegment } from '../../model/address.ts'
import type { ScrollTarget } from '../../protocol/events.ts'
import type { Frame } from './frame.ts'

// A tab's scroll position is kept for each entry of the host's history, as a browser does for a
// page. The host keeps it, because the guest cannot tell Back from a link, and may have no storage.

/** Names the page's history entry. An older browser cannot tell two with one address apart. */
export const historyKey = () => window.navigation?.currentEntry?.key ?? location.href
const entryKey = () => `oriel-scroll:${historyKey()}`
const viewOf = ({ module, route }: Frame) => module.id + route

export function rememberScroll(frame: Frame, { left, top }: ScrollTarget): void {
  try {
    sessionStorage.setItem(entryKey(), JSON.stringify({ [viewOf(frame)]: { left, top } }))
  } catch {
    // Storage throws if the viewer has blocked it. The tab then opens at its top.
  }
}

/** Where the tab was in this history entry, or else the element that its route's fragment names. */
export function recallScroll(frame: Frame): ScrollTarget | undefined {
  const [, fragment] = frame.route.split('#')
  const named = fragment ? { left: 0, top: 0, fragment: decodeSegment(fragment) } : undefined
  try {
    return JSON.parse(sessionStorage.getItem(entryKey()) ?? '{}')[viewOf(frame)] ?? named
  } catch {
    return named
  }
}

/** On paper a tab is as tall as its page, which scrolls it to its top. This puts it back afterwards. */
export function keepScrollThroughPrint(frame: Frame, signal: AbortSignal): void {
  let before: ScrollTarget | undefined
  const note = () => {
    before = recallScroll(frame)
  }
  addEventListener('beforeprint', note, { signal })
  addEventListener('afterprint', () => before && frame.emit('scroll', before), { signal })
}
