import { isPrinting } from './print.ts'

/** These can show or move something without changing the DOM, as a menu that opens on hover does. */
const EVENTS = [
  'resize',
  'load',
  'toggle',
  'input',
  'focusin',
  'focusout',
  'pointerover',
  'transitionend',
  'animationend',
]

const ANY_MUTATION = { subtree: true, childList: true, attributes: true, characterData: true }

/**
 * Calls `listener` soon, and again after anything that may have changed the page's layout. Changes
 * in a shadow tree count once the listener has passed its root to `watch`.
 */
export function onLayoutChange(
  listener: (watch: (root: Node) => void) => void,
  signal?: AbortSignal,
): void {
  let isScheduled = false
  let restMs = 0
  const schedule = () => {
    if (isScheduled) return
    isScheduled = true
    setTimeout(() => {
      isScheduled = false
      const start = performance.now()
      // A frame that is not displayed has no layout, and the one on paper does not last.
      if (!signal?.aborted && innerWidth && document.body && !isPrinting()) listener(watch)
      // Measuring a large page is slow, and must not take more than a fifth of its time.
      restMs = (performance.now() - start) * 4
    }, restMs)
  }
  const root = document.documentElement
  const sizes = new ResizeObserver(schedule)
  const mutations = new MutationObserver(schedule)
  const watch = (node: Node) => mutations.observe(node, ANY_MUTATION)
  sizes.observe(root)
  watch(root)
  // An image's `load` never reaches the window, and `resize` never reaches the document.
  for (const type of EVENTS)
    (type === 'resize' ? window : root).addEventListener(type, schedule, { capture: true, signal })
  signal?.addEventListener('abort', () => {
    sizes.disconnect()
    mutations.disconnect()
  })
  schedule()
}
