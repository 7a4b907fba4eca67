/**
 * When one of the host's dialogs closes, the browser gives the focus back to the frame but forgets
 * which element had it. This puts it back there.
 */
export function keepFocus(): void {
  let last: HTMLElement | undefined
  addEventListener('focusin', ({ target }) => {
    last = target as HTMLElement
  })
  addEventListener('pointerdown', ({ target }) => {
    if (!last?.contains(target as Node)) last = undefined
  })
  // A click or Tab that brought the focus here gets to place it first. By then it may have left.
  const restore = () => {
    if (document.hasFocus() && document.activeElement === document.body)
      last?.focus({ preventScroll: true })
  }
  addEventListener('focus', () => setTimeout(restore))
}
