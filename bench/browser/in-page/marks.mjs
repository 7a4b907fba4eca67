// Put into the host page for a timeline only, because it takes time and memory of its own.
import { now } from './shared.mjs'

/** @typedef {{ start: number, end?: number, text: string }} Mark */

/** @type {Mark[]} */
export const marks = []

/** @type {(text: string, start?: number) => void} */
const mark = (text, start = now()) => void marks.push({ start, text })

addEventListener('message', ({ data, origin }) => {
  const site = origin.replace(/^http:..|\.localhost.*/g, '')
  if (!data?.arrival)
    return mark(`host: hears ${data?.type ?? data?.msg ?? 'a message'} from ${site}`)
  mark(`${site}: navigation starts`, data.arrival.startedAt)
  mark(`${site}: script runs`, data.arrival.scriptAt)
  mark(`${site}: HAS ITS CONTEXT`, data.arrival.contextAt)
})

for (const type of ['pointermove', 'pointerdown', 'click', 'DOMContentLoaded'])
  addEventListener(type, () => mark(`host: ${type}`), true)

new MutationObserver((records) => {
  for (const { target, oldValue, addedNodes } of records) {
    const { orielFrame, state } = /** @type {HTMLElement} */ (target).dataset ?? {}
    if (oldValue && oldValue !== state) mark(`host: ${orielFrame} is ${state}`)
    for (const node of addedNodes) if (node.nodeName === 'IFRAME') mark('host: adds an iframe')
  }
}).observe(document, {
  subtree: true,
  childList: true,
  attributeFilter: ['data-state'],
  attributeOldValue: true,
})

new PerformanceObserver((list) => {
  for (const { entryType, name, startTime, duration } of list.getEntries()) {
    const start = performance.timeOrigin + startTime
    const text = `host: ${entryType === 'longtask' ? 'long task' : name}`
    marks.push({ start, end: duration ? start + duration : undefined, text })
  }
}).observe({ entryTypes: ['paint', 'longtask', 'mark', 'measure'] })

new PerformanceObserver((list) => {
  for (const entry of list.getEntries()) {
    const { value, sources } = /** @type {LayoutShift} */ (entry)
    const moved = sources.map(({ node }) => node?.id || node?.className || node?.nodeName)
    const text = `host: layout shift of ${value.toFixed(4)} moves ${moved.join(', ')}`
    mark(text, performance.timeOrigin + entry.startTime)
  }
}).observe({ type: 'layout-shift' })
