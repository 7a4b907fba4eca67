import { MENU_GAP } from './menus.ts'

/** The most that a list of options is given. A longer one scrolls, as it would in any window. */
const LIST_HEIGHT = 320
const LIST = '[role=listbox],[role=menu]'
const OPEN_CONTROL = '[aria-expanded=true]:is([aria-haspopup],[role=combobox])'

/**
 * Many dropdowns fit themselves into the window, and so never reach past a low frame's edge. Returns
 * a function that gives the height that such an element needs for as long as it is open.
 */
export function createCrampedHeight(): (element: Element, page: Element[]) => number {
  /** Once it has room, an element no longer looks cramped. */
  const granted = new WeakMap<Element, number>()

  return (element, page) => {
    const isPopup = element.matches(`${LIST},:popover-open,:is(select:open)`)
    if (!isPopup || !element.checkVisibility({ checkVisibilityCSS: true })) {
      granted.delete(element)
      return 0
    }
    const height = granted.get(element) || lacking(element, page)
    granted.set(element, height)
    return height
  }
}

function lacking(element: Element, page: Element[]): number {
  const { top, bottom } = element.getBoundingClientRect()
  // The list of a styled `<select>` is drawn in the page, but cannot be measured.
  if (element.matches('select'))
    return getComputedStyle(element).appearance === 'base-select' ? bottom + LIST_HEIGHT : 0

  const { clientHeight, scrollHeight } = element
  const wanted = Math.min(scrollHeight, LIST_HEIGHT)
  const isSqueezed =
    clientHeight + 1 < wanted && (top < MENU_GAP || bottom > innerHeight - MENU_GAP)
  if (top + scrollY >= 0 && !isSqueezed) return 0
  // A list that is part of the page has no control that opens it.
  const control = page.find((other) => other.matches(OPEN_CONTROL))
  if (control) return control.getBoundingClientRect().bottom + wanted + MENU_GAP
  return element.matches(':popover-open') ? innerHeight + wanted + MENU_GAP : 0
}
