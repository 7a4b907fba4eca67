import { onLayoutChange } from '../layout-changes.ts'
import { elementsIn } from './boxes.ts'
import { createMeasure } from './measure.ts'

/** How long an echo is held back. An animation moves on in this time, while a loop stands still. */
const ECHO_PAUSE_MS = 100
const ECHOES_IN_A_LOOP = 2

interface AutoHeightOptions {
  /** Pixels added below the content, for shadows. */
  slack: number
  /** The height of a page that has none of its own. It is 0 for a tab, which then fills the window. */
  declared: number
}

/**
 * Reports the content's height whenever it changes. Returns a function that stops watching.
 *
 * Content that is sized in `vh` grows each time the frame does, without end. A change of the
 * content that comes together with a change of the frame is called an echo here, and repeated
 * echoes are a loop. The frame then returns to the last height that was not an echo, or to the
 * declared one if that is more, and scrolls.
 */
export function watchHeight(
  report: (pixels: number) => void,
  { slack, declared }: AutoHeightOptions,
): () => void {
  const contentHeight = createMeasure(declared)
  let last = { content: 0, frame: innerHeight }
  let ownHeight = 0
  let echoes = 0
  let pause: ReturnType<typeof setTimeout> | undefined
  /** Set while the content is taken to follow the frame, so that its height goes unreported. */
  let seemsToFollow = false

  let hasWarned = false
  function warn() {
    if (!hasWarned)
      console.warn('Oriel: this page grows with its frame, so it scrolls. Avoid vh units.')
    hasWarned = true
  }

  function measure(watch: (root: Node) => void) {
    const elements = elementsIn(document)
    for (const { shadowRoot } of elements) if (shadowRoot) watch(shadowRoot)
    const content = Math.ceil(contentHeight(elements)) + slack
    const previous = last
    last = { content, frame: innerHeight }
    const fitsExactly = content === innerHeight
    if (content === previous.content) {
      if (fitsExactly && document.documentElement.scrollHeight > innerHeight + 1) warn()
      // The frame changed and the content did not, so they had moved together only by chance.
      if (seemsToFollow && innerHeight !== previous.frame) {
        seemsToFollow = false
        echoes = 0
        report(content)
      }
      return
    }

    clearTimeout(pause)
    const movedWithFrame = (content - previous.content) * (innerHeight - previous.frame) > 0
    const isFirst = previous.content === 0
    const isEcho = !isFirst && movedWithFrame && !fitsExactly
    echoes = isEcho ? echoes + 1 : 0
    if (!isEcho) ownHeight = content
    // Content that only stretches to fill its frame has no height of its own to report.
    seemsToFollow = fitsExactly && (isFirst || movedWithFrame)
    if (seemsToFollow) return

    if (!isEcho) report(content)
    else if (echoes < ECHOES_IN_A_LOOP) pause = setTimeout(report, ECHO_PAUSE_MS, content)
    else if (echoes === ECHOES_IN_A_LOOP) {
      seemsToFollow = true
      report(declared && Math.max(declared, ownHeight))
    } else warn()
  }

  const lifetime = new AbortController()
  onLayoutChange(measure, lifetime.signal)
  return () => {
    lifetime.abort()
    clearTimeout(pause)
  }
}
