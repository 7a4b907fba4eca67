import { contentBottom, hasContent, isInFlow } from './boxes.ts'
import { createCrampedHeight } from './cramped.ts'
import { createMenuHeight } from './menus.ts'
import { createViewportHeight, createViewportLimits } from './viewport-units.ts'

const TALL = 1e6
const NO_SCROLLBAR = 'html{scrollbar-width:none!important}'
const VERY_TALL = `html{min-height:${TALL}px!important}${NO_SCROLLBAR}`
const FIT_CONTENT = 'html{height:fit-content!important}:where(body){height:fit-content}'

/**
 * Returns a function that measures the height that the page needs, given all of its elements.
 * `declared` is what a page gets that is made to fill its window, such as a map, or a list that
 * scrolls inside a fixed layout.
 *
 * A page whose root is `height: 100%` is always as tall as its frame. To see what it holds, it is
 * laid out under trial rules, which are gone again before anything is painted or observed. A very
 * tall root shows what stretches, and a root that fits its content shows what that content needs.
 */
export function createMeasure(declared: number): (elements: Element[]) => number {
  const root = document.documentElement
  const trial = new CSSStyleSheet()
  const pinLimits = createViewportLimits(declared)
  const viewportHeight = createViewportHeight(declared)
  const menuHeight = createMenuHeight(declared)
  const crampedHeight = createCrampedHeight()
  let filler: Element | undefined

  function under<Result>(rules: string, read: () => Result): Result {
    trial.replaceSync(rules)
    document.adoptedStyleSheets.push(trial)
    const result = read()
    document.adoptedStyleSheets.pop()
    return result
  }

  function needed(elements: Element[]): number {
    const stretched = under(VERY_TALL, () => {
      const found = elements.filter(isStretched)
      filler = found.find(isFiller)
      return found
    })
    if (filler) return declared

    const highest = (heightOf: (element: Element, page: Element[]) => number) =>
      elements.reduce((most, element) => Math.max(most, heightOf(element, elements)), 0)
    const flowHeight = () =>
      Math.max(root.getBoundingClientRect().height, contentBottom(document.body) + scrollY)
    const flowing = Math.max(
      // A scrollbar narrows the page. That makes text taller and pictures shorter, so try both.
      under(FIT_CONTENT, flowHeight),
      under(FIT_CONTENT + NO_SCROLLBAR, () => Math.max(flowHeight(), highest(viewportHeight))),
    )
    const least = dividesWindow(stretched) ? declared : 0
    const sidewaysBar = innerHeight - (document.scrollingElement ?? root).clientHeight
    const content = Math.max(flowing, highest(menuHeight), highest(crampedHeight))
    return Math.max(least, content + (sidewaysBar > 1 ? sidewaysBar : 0))
  }

  return (elements) => {
    // A trial would interrupt the scrolling inside such a page.
    if (filler?.clientHeight && scrolls(filler)) return declared
    const scrolled = elements.map((element) => [element, element.scrollTop] as const)
    const pinned = elements.flatMap(pinLimits)
    const height = needed(elements)
    for (const animation of pinned) animation.cancel()
    for (const [element, top] of scrolled) {
      if (top && element.scrollTop !== top) element.scrollTo({ top, behavior: 'instant' })
    }
    return height
  }
}

const isStretched = (element: Element) => element.clientHeight > TALL / 20 && isInFlow(element)

const scrolls = (element: Element) =>
  !element.matches('html,body') && /auto|scroll/.test(getComputedStyle(element).overflowY)

/** An empty box may be a map that is yet to be drawn, or a spacer that pushes a footer down. */
const isEmpty = (element: Element) => element.matches('div:empty,span:empty') && !element.shadowRoot

/** Whether a stretched element makes use of whatever height it gets, and not just wraps its content. */
const isFiller = (element: Element) =>
  !isEmpty(element) &&
  (element.matches('svg,canvas,video') || scrolls(element) || !hasContent(element))

/** Whether the layout shares the window out among boxes. It still grows if their content is long. */
const dividesWindow = (stretched: Element[]) =>
  stretched.some(isEmpty) ||
  new Set(stretched.map(({ parentNode }) => parentNode)).size < stretched.length
