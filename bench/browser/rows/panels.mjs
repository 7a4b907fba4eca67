import { PANELS_IN_VIEW, SCENES } from '../scenes.mjs'

/** @typedef {import('./index.mjs').Row} Row */

/**
 * When the last of the first `count` panels got its context.
 * @param {import('../tab.mjs').Tab} tab
 * @param {number} count
 */
async function lastArrival(tab, count) {
  const arrivals = Array.from({ length: count }, (_, index) => tab.observe('arrivalOf', index + 1))
  return Math.max(...(await Promise.all(arrivals)).map(({ contextAt }) => contextAt))
}

/** @type {Row} */
export const panels = {
  name: 'panels',
  title: `${SCENES.panels.count} panels from as many sites`,
  scene: 'panels',
  delayMs: 50,
  rounds: 7,
  columns: [
    { key: 'ready', title: `The ${PANELS_IN_VIEW} in view have their context, ms`, kind: 'time' },
    { key: 'started', title: 'Frames started' },
  ],
  async measure(tab) {
    const ready = (await lastArrival(tab, PANELS_IN_VIEW)) - (await tab.observe('timeOrigin'))
    await tab.rest()
    const inView = await tab.observe('framesInView')
    if (inView !== PANELS_IN_VIEW) throw new Error(`${inView} panels are in view.`)
    return { ready, started: await tab.isolatedFrames() }
  },
}

/** @type {Row} */
export const shift = {
  name: 'shift',
  title: 'Layout shift with panels of declared height',
  goal: 'under 0.01',
  scene: 'panels',
  delayMs: 50,
  rounds: 3,
  columns: [
    { key: 'loaded', title: 'Sum of shifts, once loaded', digits: 4 },
    { key: 'scrolled', title: 'After scrolling past every panel', digits: 4 },
  ],
  async measure(tab) {
    await lastArrival(tab, PANELS_IN_VIEW)
    await tab.rest()
    const loaded = await tab.observe('layoutShift')
    while (await tab.observe('scrollOn')) await tab.rest()
    await lastArrival(tab, SCENES.panels.count)
    await tab.rest()
    return { loaded, scrolled: await tab.observe('layoutShift') }
  },
}
