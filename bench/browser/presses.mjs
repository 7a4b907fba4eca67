import { setTimeout as sleep } from 'node:timers/promises'

/** @typedef {(tab: import('./tab.mjs').Tab, point: { x: number, y: number }) => Promise<unknown>} Press */

/** @type {(hoverMs: number) => Press} The mouse rests on the link, and then clicks in an instant. */
export const click = (hoverMs) => async (tab, point) => {
  const moved = tab.send('Input.dispatchMouseEvent', { type: 'mouseMoved', ...point })
  if (hoverMs > 0) await moved.then(() => sleep(hoverMs))
  const button = /** @type {const} */ ({ ...point, button: 'left', clickCount: 1 })
  return Promise.all([
    moved,
    tab.send('Input.dispatchMouseEvent', { type: 'mousePressed', ...button }),
    tab.send('Input.dispatchMouseEvent', { type: 'mouseReleased', ...button }),
  ])
}

/** @type {(holdMs: number) => Press} A finger comes down on the link, and stays for a moment. */
export const touch = (holdMs) => async (tab, point) => {
  const down = tab.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [point] })
  await Promise.all([down, sleep(holdMs)])
  return tab.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
}
