export function focusedElement(): Element | null {
  let focused = document.activeElement
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
  return focused
}

/** The focus is polled, because no event fires when it moves from one iframe to another. */
const CHECK_EVERY_MS = 50

/** Returns a function that refocuses the focused iframe, which a closing dialog does not do. */
export function rememberFocus(): () => void {
  const focused = focusedElement()
  return () => focused instanceof HTMLIFrameElement && focused.focus()
}

/** Keeps the focus in an open modal. A frame behind it is inert, but its script can take focus. */
export function holdFocus(modal: HTMLDialogElement, holder: HTMLElement = modal): void {
  if (!modal.matches(':modal')) return
  const focused = focusedElement()
  const isInside = focused instanceof HTMLElement && modal.contains(focused)
  if (!isInside && focused instanceof HTMLIFrameElement) holder.focus()
  setTimeout(holdFocus, CHECK_EVERY_MS, modal, isInside ? focused : holder)
}
