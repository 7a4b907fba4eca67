import { isInFlow } from './boxes.ts'

const ALSO_BY_STYLE = { checkVisibilityCSS: true, checkOpacity: true }
/** The room below a menu that is fixed to the window, for its shadow. */
export const MENU_GAP = 20

/**
 * Returns a function that gives the height that an element out of the flow needs, such as an open
 * menu. One that is pinned to the window's lower edge needs the declared height.
 */
export function createMenuHeight(declared: number): (element: Element) => number {
  /** The elements that have been seen away from that edge. */
  const floating = new WeakSet<Element>()

  return (element) => {
    // Any other element is inside its offset parent's overflow.
    const { offsetParent } = element as HTMLElement
    const isOutermost = offsetParent === null || offsetParent === document.body
    if (!isOutermost || isInFlow(element) || !element.checkVisibility(ALSO_BY_STYLE)) return 0
    const { top, height } = element.getBoundingClientRect()
    if (!height) return 0
    const isFixed = getComputedStyle(element).position === 'fixed'
    const bottom = top + Math.max(height, isFixed ? element.scrollHeight : 0)
    // A closed drawer is fixed just outside the frame.
    const isOff = isFixed ? bottom > innerHeight + 1 && top !== innerHeight : bottom !== innerHeight
    if (isOff) floating.add(element)
    if (floating.has(element)) return bottom + (isFixed ? MENU_GAP : scrollY)
    return bottom === innerHeight ? declared : 0
  }
}
