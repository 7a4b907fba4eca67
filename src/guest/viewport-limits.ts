const LIMITS = ['minHeight', 'maxHeight'] as const

/**
 * A `min-height` in `vh` would keep a frame from ever shrinking, and a `max-height` from growing.
 * Returns a function that sets such limits as if the frame had its declared height. It uses
 * animations, which leave no trace in the DOM, and gives them back to be cancelled.
 */
export function createViewportLimits(declared: number): (element: Element) => Animation[] {
  // A computed style has no units, so a limit in `vh` is known by moving in step with the frame.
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
