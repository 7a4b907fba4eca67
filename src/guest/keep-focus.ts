/**
 * When one of the host's dialogs closes, the browser gives the focus back to the frame but forgets
 * which element had it. This function remembers the element, and focuses it again.
 */
export function keepFocus(): void {
  let last: HTMLElement | undefined
  addEventListener('focusin', ({ target }) => {
    last = target as HTMLElement
  })
  addEventListener('pointerdown', ({ target }) => {
    if (!last?.contains(target as Node)) last = undefined
  })
  // The timeout lets a click or Tab place the focus first. By then the frame may have lost it.
  const restore = () => {
    if (document.hasFocus() && document.activeElement === document.body)
      last?.focus({ preventScroll: true })
  }
  addEventListener('focus', () => setTimeout(restore))
}
