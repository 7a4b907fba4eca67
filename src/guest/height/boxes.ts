// These read a page's boxes as the browser lays them out, so they look into shadow trees.

export const isInFlow = (element: Element) =>
  !/absolute|fixed/.test(getComputedStyle(element).position)

export const elementsIn = (root: ParentNode): Element[] =>
  [...root.querySelectorAll('*')].flatMap((element) =>
    element.shadowRoot ? [element, ...elementsIn(element.shadowRoot)] : element,
  )

const nodesIn = ({ childNodes, shadowRoot }: Element) => [
  ...childNodes,
  ...(shadowRoot?.childNodes ?? []),
]

/** Whether anything in an element's flow has a height. A map has only positioned layers. */
export function hasContent(element: Element): boolean {
  return nodesIn(element).some((node) =>
    node instanceof Element
      ? isInFlow(node) &&
        getComputedStyle(node).display !== 'none' &&
        (node.getBoundingClientRect().height || hasContent(node))
      : node instanceof Text && node.data.trim(),
  )
}

/** Where an element's children end in the window, with whatever overflows them. */
export function contentBottom(parent: Element): number {
  return nodesIn(parent).reduce((lowest, node) => {
    if (!(node instanceof Element)) return lowest
    const { position, overflowY, display } = getComputedStyle(node)
    if (position === 'fixed' || display === 'none') return lowest
    const { top, height } = node.getBoundingClientRect()
    const spills = overflowY === 'visible'
    // An inline element, such as a framework's root, does not say how far its content reaches.
    if (spills && !node.scrollHeight) return Math.max(lowest, contentBottom(node))
    // `scrollHeight` is rounded, so one pixel more is no overflow.
    if (spills && node.scrollHeight > height + 1) return Math.max(lowest, top + node.scrollHeight)
    return isInFlow(node) ? Math.max(lowest, top + height) : lowest
  }, -scrollY)
}
