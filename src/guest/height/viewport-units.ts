import { hasContent } from './boxes.ts'

// A computed style has no units, so a length in `vh` is known by moving in step with the frame.

const LIMITS = ['minHeight', 'maxHeight'] as const

/**
 * A `min-height` in `vh` would keep a frame from ever shrinking, and a `max-height` from growing.
 * Returns a function that sets such limits as if the frame had its declared height. It uses
 * animations, which leave no trace in the DOM, and gives them back to be cancelled.
 */
export function createViewportLimits(declared: number): (element: Element) => Animation[] {
  const firstSeen = new WeakMap<Element, { frame: number; limits: number[] }>()

  return (element) => {
    const style = getComputedStyle(element)
    const limits = LIMITS.map((name) => Number.parseFloat(style[name]))
    const first = firstSeen.get(element) ?? { frame: innerHeight, limits }
    firstSeen.set(element, first)

    return limits.flatMap((pixels, index) => {
      const slope = (pixels - Number(first.limits[index])) / (innerHeight - first.frame)
      if (!(declared && slope > 0 && slope < 1.01)) return []
      const atDeclared = `${pixels + slope * (declared - innerHeight)}px`
      return element.animate({ [String(LIMITS[index])]: atDeclared }, { fill: 'both' })
    })
  }
}

/**
 * A layout that is `100vh` high fits any frame, even one that has shrunk around the word "Loading".
 * Returns a function that gives the height that such an element needs, and 0 for any other.
 *
 * An element is a suspect if it ends at the frame's lower edge, and has nothing in its flow or too
 * little room for it. The frame grows by a pixel to see whether it follows.
 */
export function createViewportHeight(declared: number): (element: Element) => number {
  /** The frame's height when an element became a suspect. It is 0 once that has ended higher up. */
  const suspectAt = new WeakMap<Element, number>()

  return (element) => {
    const gap = innerHeight - element.getBoundingClientRect().bottom - scrollY
    if (gap >= 1) suspectAt.set(element, 0)
    const first = suspectAt.get(element) ?? innerHeight
    if (!first || gap <= -1) return 0
    if (hasContent(element) && element.scrollHeight <= element.clientHeight) return 0
    suspectAt.set(element, first)
    return first === innerHeight ? Math.min(first + 1, declared) : declared
  }
}
