import type { ScrollTarget } from '../protocol/events.ts'
import type { ScrollReport } from '../protocol/methods.ts'
import type { GuestEvents } from './events.ts'
import { onLayoutChange } from './layout-changes.ts'
import { isPrinting } from './print.ts'

const REPORT_EVERY_MS = 100
/** A route may fetch its content first, so a position is put back for this long as the page grows. */
const RESTORE_FOR_MS = 3000

/**
 * Tells the host where a tab is scrolled to and how tall it is, and scrolls where the host says.
 * Returns a function to call just before the app changes its route.
 */
export function trackScroll(
  events: GuestEvents,
  send: (report: Omit<ScrollReport, 'route'>) => void,
): () => void {
  const pageHeight = () => document.scrollingElement?.scrollHeight ?? 0
  let seenTop = 0
  let sent = ''
  let isResting = false
  let restoring: ScrollTarget | undefined

  /** Reports at once, and then again after each rest for as long as something has changed. */
  function report(): void {
    seenTop = scrollY
    if (isResting || isPrinting()) return
    const state = { left: scrollX, top: scrollY, height: pageHeight() }
    const text = JSON.stringify([state, innerWidth])
    if (text === sent) return
    sent = text
    isResting = true
    send(state)
    setTimeout(() => {
      isResting = false
      report()
    }, REPORT_EVERY_MS)
  }
  onLayoutChange(report)
  addEventListener('scroll', report)

  events.on('scroll', (target) => {
    restoring = target
    if (target.isRelative) return scrollBy(target)
    const until = Date.now() + RESTORE_FOR_MS
    let range = -1
    function restore(): void {
      if (restoring !== target || Date.now() > until) return
      if (range !== pageHeight() - innerHeight) {
        const { fragment } = target
        const named =
          fragment && (document.getElementById(fragment) ?? document.getElementsByName(fragment)[0])
        if (named) named.scrollIntoView({ behavior: 'instant' })
        else scrollTo({ ...target, behavior: 'instant' })
      }
      range = pageHeight() - innerHeight
      requestAnimationFrame(restore)
    }
    requestAnimationFrame(restore)
  })
  const stopRestoring = () => {
    restoring = undefined
  }
  for (const type of ['wheel', 'pointerdown', 'keydown'])
    addEventListener(type, stopRestoring, true)

  return () => {
    stopRestoring()
    // An app may have scrolled up or drawn a shorter view, a moment before it tells of the route.
    const height = pageHeight()
    const isAtEdge = scrollY === 0 || scrollY + innerHeight + 1 >= height
    send({ left: scrollX, top: isAtEdge ? Math.max(scrollY, seenTop) : scrollY, height })
  }
}
