/** How long an echo is held back. An animation moves on in this time, while a loop stands still. */
const ECHO_PAUSE_MS = 100
const ECHOES_IN_A_LOOP = 2

interface AutoHeightOptions {
  /** Pixels added below the content, for shadows. */
  slack: number
  /** Set for a tab, which fills the page at least. Other frames are as tall as their content. */
  fills: boolean
}

/**
 * Reports the content's height whenever it changes. Returns a function that stops watching.
 *
 * Content that is sized in `vh` grows each time the frame does, without end. A change of the
 * content that comes together with a change of the frame is called an echo here, and repeated
 * echoes are a loop. The frame then returns to the last height that was not an echo, and scrolls.
 */
export function watchHeight(
  report: (pixels: number) => void,
  { slack, fills }: AutoHeightOptions,
): () => void {
  let last = { content: 0, frame: innerHeight }
  let ownHeight = 0
  let echoes = 0
  let measuring: ReturnType<typeof setTimeout> | undefined
  let pause: ReturnType<typeof setTimeout> | undefined
  let seemsToFill = false

  function measure() {
    measuring = undefined
    // A frame that is not displayed has no layout to measure.
    if (!innerWidth || !document.body) return
    const content = Math.ceil(contentHeight()) + slack
    const previous = last
    last = { content, frame: innerHeight }
    const fitsExactly = content === innerHeight
    if (content === previous.content) {
      // The frame changed and the content did not, so their heights had matched only by chance.
      if (seemsToFill && !fitsExactly) report(content)
      seemsToFill &&= fitsExactly
      return
    }

    clearTimeout(pause)
    const movedWithFrame = (content - previous.content) * (innerHeight - previous.frame) > 0
    const isFirst = previous.content === 0
    const isEcho = !isFirst && movedWithFrame && !fitsExactly
    echoes = isEcho ? echoes + 1 : 0
    if (!isEcho) ownHeight = content
    // Content that only stretches to fill its frame has no height of its own to report.
    seemsToFill = fitsExactly && (isFirst || movedWithFrame)
    if (seemsToFill) return

    if (!isEcho) report(content)
    else if (echoes < ECHOES_IN_A_LOOP) pause = setTimeout(report, ECHO_PAUSE_MS, content)
    else if (echoes === ECHOES_IN_A_LOOP) {
      console.warn(
        'Oriel: this page grows with its frame, so the frame stopped following. Avoid vh units.',
      )
      report(fills ? 0 : ownHeight)
    }
  }
  const schedule = () => {
    measuring ??= setTimeout(measure)
  }

  const root = document.documentElement
  const sizes = new ResizeObserver(schedule)
  const mutations = new MutationObserver(schedule)
  sizes.observe(root)
  mutations.observe(root, { subtree: true, childList: true, attributes: true })
  addEventListener('resize', schedule)
  const sheet = new CSSStyleSheet()
  // A root element that stretches to fill the frame would never report a smaller height.
  if (!fills)
    sheet.replaceSync('html{height:fit-content!important}:where(body){height:fit-content}')
  document.adoptedStyleSheets.push(sheet)
  schedule()

  return () => {
    sizes.disconnect()
    mutations.disconnect()
    removeEventListener('resize', schedule)
    clearTimeout(measuring)
    clearTimeout(pause)
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((other) => other !== sheet)
  }
}

/** Returns the page's height, including any popup that hangs below its end. */
function contentHeight(): number {
  let bottom = document.documentElement.getBoundingClientRect().height
  for (const child of document.body.children) {
    const { position, overflowY } = getComputedStyle(child)
    const { top, height } = child.getBoundingClientRect()
    const extent = overflowY === 'visible' ? Math.max(height, child.scrollHeight - 1) : height
    if (position !== 'fixed' && extent > 0) bottom = Math.max(bottom, top + scrollY + extent)
  }
  return bottom
}
