import { createViewportLimits } from './viewport-limits.ts'

const TALL = 1e6
const NO_SCROLLBAR = 'html{scrollbar-width:none!important}'
const FIT_CONTENT = 'html{height:fit-content!important}:where(body){height:fit-content}'
const ALSO_BY_STYLE = { checkVisibilityCSS: true, checkOpacity: true }
/** The room below a menu that is fixed to the window, for its shadow. */
const MENU_GAP = 20

/**
 * Returns a function that measures the height that the page needs. `declared` is what a page gets
 * that is made to fill its window, such as a map, or a list that scrolls inside a fixed layout.
 *
 * A page whose root is `height: 100%` is always as tall as its frame. To see what it holds, it is
 * laid out under trial rules, which are gone again before anything is painted or observed.
 */
export function createMeasure(declared: number): () => number {
  const root = document.documentElement
  const trial = new CSSStyleSheet()
  /** Elements out of the flow that have been seen away from the frame's lower edge. */
  const floating = new WeakSet<Element>()
  const pinLimits = createViewportLimits(declared)
  let filler: Element | undefined

  function under<Result>(rules: string, read: () => Result): Result {
    trial.replaceSync(rules)
    document.adoptedStyleSheets.push(trial)
    const result = read()
    document.adoptedStyleSheets.pop()
    return result
  }

  /** Where the lowest element ends that is out of the flow, such as an open menu. */
  function positionedBottom(elements: Element[]): number {
    let lowest = 0
    for (const element of elements) {
      // Any other element is inside its offset parent's overflow.
      if (((element as HTMLElement).offsetParent ?? document.body) !== document.body) continue
      const { position } = getComputedStyle(element)
      if (isInFlow(position) || !element.checkVisibility(ALSO_BY_STYLE)) continue
      const { top, height } = element.getBoundingClientRect()
      if (!height) continue
      const bottom = top + Math.max(height, position === 'fixed' ? element.scrollHeight : 0)
      const isOff = position === 'fixed' ? bottom > innerHeight + 1 : bottom !== innerHeight
      // A closed drawer waits just outside the frame.
      if (isOff && top !== innerHeight) floating.add(element)
      if (!floating.has(element)) lowest = Math.max(lowest, bottom === innerHeight ? declared : 0)
      else lowest = Math.max(lowest, bottom + (position === 'fixed' ? MENU_GAP : scrollY))
    }
    return lowest
  }

  return () => {
    // A trial would interrupt the scrolling inside such a page.
    if (filler?.isConnected && filler.clientHeight && !isEmpty(filler)) return declared
    const elements = [...root.querySelectorAll('*')]
    const scrolled = [root, ...elements].map((element) => [element, element.scrollTop] as const)
    const pinned = elements.flatMap(pinLimits)
    filler = under(`html{min-height:${TALL}px!important}${NO_SCROLLBAR}`, () =>
      findFiller(document.body),
    )
    // A scrollbar narrows the page. That makes text taller and pictures shorter, so try both.
    const flowing =
      filler && !isEmpty(filler)
        ? 0
        : Math.max(under(FIT_CONTENT, flowBottom), under(FIT_CONTENT + NO_SCROLLBAR, flowBottom))
    for (const animation of pinned) animation.cancel()
    for (const [element, top] of scrolled) {
      if (top && element.scrollTop !== top) element.scrollTo({ top, behavior: 'instant' })
    }
    if (filler) return Math.max(declared, flowing)
    const sidewaysBar = innerHeight - (document.scrollingElement ?? root).clientHeight
    return Math.max(flowing, positionedBottom(elements)) + (sidewaysBar > 1 ? sidewaysBar : 0)
  }
}

const isInFlow = (position: string) => position !== 'absolute' && position !== 'fixed'

/** An empty box may be a spacer that pushes a footer down, in a page that should still grow. */
const isEmpty = (element: Element) => element.matches('div:empty,span:empty')

/** In a very tall window, finds an element that has stretched, and not just to wrap its content. */
function findFiller(element: Element): Element | undefined {
  if (element.clientHeight < TALL / 20) return undefined
  const hasContent = [...element.childNodes].some((node) =>
    node instanceof Element
      ? node.getClientRects().length > 0 && isInFlow(getComputedStyle(node).position)
      : node instanceof Text && node.data.trim(),
  )
  const scrolls =
    element !== document.body && /auto|scroll/.test(getComputedStyle(element).overflowY)
  if (!hasContent || scrolls) return element
  return [...element.children].map(findFiller).find(Boolean)
}

/** Where the page's flow ends, with whatever overflows the body's children. */
function flowBottom(): number {
  let bottom = document.documentElement.getBoundingClientRect().height
  for (const child of document.body.children) {
    const { position, overflowY } = getComputedStyle(child)
    const { top, height } = child.getBoundingClientRect()
    const extent = overflowY === 'visible' ? Math.max(height, child.scrollHeight - 1) : height
    if (position !== 'fixed' && extent > height) bottom = Math.max(bottom, top + scrollY + extent)
  }
  return bottom
}
