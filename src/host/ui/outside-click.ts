import { focusedElement } from './focus.ts'

/**
 * Makes a click in a frame close the page's menus. The page never gets that click. It only sees its
 * window lose the focus, and a menu that waits for a click outside would stay open.
 */
export function relayFrameClicks(signal?: AbortSignal): void {
  function relay(): void {
    const wrapper = focusedElement()?.closest('[data-oriel-frame]')
    if (!wrapper || !document.hasFocus()) return
    for (const type of ['pointerdown', 'mousedown', 'click'])
      wrapper.dispatchEvent(new PointerEvent(type, { bubbles: true, composed: true }))
    for (const menu of document.querySelectorAll<HTMLElement>(':popover-open')) {
      if (menu.popover !== 'manual' && !menu.contains(document.activeElement)) menu.hidePopover()
    }
  }
  // Firefox moves the focus only after this event.
  addEventListener('blur', () => setTimeout(relay), { signal })
}
