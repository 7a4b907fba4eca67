/**
 * Keeps `--oriel-top` on a tab at its distance from the top of the unscrolled window, so that CSS
 * can give it the rest. A tab that begins below the window gets the whole window's height.
 */
export function watchTop(wrapper: HTMLElement, signal: AbortSignal): void {
  const ancestors = ancestorsOf(wrapper)
  const measure = () => {
    const scrolled = ancestors.reduce((sum, { scrollTop }) => sum + scrollTop, 0)
    const top = wrapper.getBoundingClientRect().top + scrolled
    wrapper.style.setProperty('--oriel-top', `${top < innerHeight ? top : 0}px`)
  }
  // Resizing the tab inside the observer's callback would raise an error on the product's page.
  const schedule = () => requestAnimationFrame(measure)
  // Whatever moves the tab, such as a banner above it, resizes one of its ancestors.
  const observer = new ResizeObserver(schedule)
  for (const ancestor of ancestors) observer.observe(ancestor)
  signal.addEventListener('abort', () => observer.disconnect())
  addEventListener('resize', schedule, { signal })
  schedule()
}

function ancestorsOf({ parentNode }: Node): Element[] {
  const parent = parentNode instanceof ShadowRoot ? parentNode.host : parentNode
  return parent instanceof Element ? [parent, ...ancestorsOf(parent)] : []
}
