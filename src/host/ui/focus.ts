/** No event tells a page that the focus went from one of its frames to another. */
const CHECK_EVERY_MS = 50

function focusedElement(): Element | null {
  let focused = document.activeElement
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
  return focused
}

/** Gives a function that hands the focus back. A closing dialog does so itself, but not to a frame. */
export function rememberFocus(): () => void {
  const focused = focusedElement()
  return () => focused instanceof HTMLIFrameElement && focused.focus()
}

/** A frame behind a modal is inert, yet its script can take the focus. This takes it back. */
export function holdFocus(modal: HTMLDialogElement, holder: HTMLElement = modal): void {
  if (!modal.matches(':modal')) return
  const focused = focusedElement()
  const isInside = focused instanceof HTMLElement && modal.contains(focused)
  if (!isInside && focused instanceof HTMLIFrameElement) holder.focus()
  setTimeout(holdFocus, CHECK_EVERY_MS, modal, isInside ? focused : holder)
}
