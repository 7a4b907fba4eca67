// Put into every host page before its own scripts. It knows no contender, and what it keeps does
// not grow with the number of mounts.
import { nextFrame } from './shared.mjs'

/** @typedef {import('./guest.mjs').Arrival} Arrival */

/** @type {Map<number, { arrival: Arrival, source: unknown, port?: MessagePort }>} By app. */
const guests = new Map()
const arrivals = new EventTarget()
let shifted = 0

addEventListener('message', (event) => {
  const { arrival } = event.data ?? {}
  if (!arrival) return
  event.stopImmediatePropagation()
  guests.get(arrival.app)?.port?.close()
  guests.set(arrival.app, { arrival, source: event.source, port: event.ports[0] })
  arrivals.dispatchEvent(new Event('arrival'))
})

new PerformanceObserver((list) => {
  for (const entry of list.getEntries()) shifted += /** @type {LayoutShift} */ (entry).value
}).observe({ type: 'layout-shift' })

export const timeOrigin = () => performance.timeOrigin
export const layoutShift = () => shifted

/**
 * Waits until the app has its context.
 * @param {number} app
 * @returns {Promise<Arrival>}
 */
export async function arrivalOf(app) {
  while (!guests.has(app))
    await new Promise((resolve) => arrivals.addEventListener('arrival', resolve, { once: true }))
  return /** @type {Arrival} */ (guests.get(app)?.arrival)
}

/**
 * @param {number} app
 * @param {'nextFrame' | 'roundTrip'} question
 * @returns {Promise<number>}
 */
export function ask(app, question) {
  const port = /** @type {MessagePort} */ (guests.get(app)?.port)
  return new Promise((resolve, reject) => {
    port.onmessage = ({ data }) => (data.error ? reject(data.error) : resolve(data.value))
    port.postMessage(question)
  })
}

/**
 * Waits for a link to be drawn, and gives its middle.
 * @param {string} label
 */
export async function findLink(label) {
  for (;;) {
    const link = [...document.querySelectorAll('a, button')].find(
      (link) => link.textContent.includes(label) && isDisplayed(link),
    )
    const box = link?.getBoundingClientRect()
    if (box) return { x: box.x + box.width / 2, y: box.y + box.height / 2 }
    await nextFrame()
  }
}

/**
 * Follows the next press of the mouse, frame by frame, until the app is displayed with its context.
 * @param {number} app
 */
export async function followClick(app) {
  const [pressed] = await Promise.all([nextEvent('pointerdown'), nextEvent('click')])
  const pressedAt = performance.timeOrigin + pressed.timeStamp
  /** @type {Map<unknown, { shownAt: number, frames: number }>} */
  const shown = new Map()
  for (let frames = 1; ; frames++) {
    const shownAt = await nextFrame()
    for (const { contentWindow } of iframesIn(document).filter(isDisplayed))
      if (!shown.has(contentWindow)) shown.set(contentWindow, { shownAt, frames })

    const guest = guests.get(app)
    const showing = guest && shown.get(guest.source)
    if (showing)
      return { pressedAt, ...showing, ...guest.arrival, drawnAt: await ask(app, 'nextFrame') }
  }
}

/** Counts places and not iframes, because zoid stacks two while it loads. */
export function framesInView() {
  const tops = iframesIn(document)
    .filter(isDisplayed)
    .map((iframe) => iframe.getBoundingClientRect().top)
  return new Set(tops.filter((top) => top < innerHeight)).size
}

/** Scrolls most of a screen, and says whether the page moved. */
export function scrollOn() {
  const before = scrollY
  scrollBy({ top: innerHeight * 0.75, behavior: 'instant' })
  return scrollY !== before
}

/** @type {(type: string) => Promise<Event>} */
const nextEvent = (type) =>
  new Promise((resolve) => addEventListener(type, resolve, { capture: true, once: true }))

/** @param {Element} element */
const isDisplayed = (element) =>
  element.checkVisibility({ opacityProperty: true, visibilityProperty: true })

/** @type {(root: ParentNode) => HTMLIFrameElement[]} */
const iframesIn = (root) =>
  [...root.querySelectorAll('*')].flatMap((element) => {
    if (element instanceof HTMLIFrameElement) return [element]
    return element.shadowRoot ? iframesIn(element.shadowRoot) : []
  })
