import { setTimeout as sleep } from 'node:timers/promises'
import * as presses from '../presses.mjs'

/** @typedef {import('./index.mjs').Row} Row */

const SET_UP = /** @type {const} */ ({ scene: 'tabs', delayMs: 50, rounds: 11 })
/** How long a returning visitor looks at the page before they tap. */
const GLANCE_MS = 1000

/**
 * Lets the first app's page come to rest, and then opens the second.
 * @param {import('../tab.mjs').Tab} tab
 * @param {presses.Press} [press]
 */
async function openSecond(tab, press) {
  await tab.observe('arrivalOf', 1)
  await tab.rest()
  return tab.openApp(2, press)
}

/** @type {(press: presses.Press) => Pick<Row, 'columns' | 'measure'>} */
const firstOpen = (press) => ({
  columns: [{ key: 'ready', title: 'Displayed with its context, ms', kind: 'time' }],
  async measure(tab) {
    const { pressedAt, contextAt, shownAt } = await openSecond(tab, press)
    return { ready: Math.max(contextAt, shownAt) - pressedAt }
  },
})

/** @type {Row} */
export const hover = {
  name: 'hover',
  title: 'First open of a tab after a 300 ms hover',
  goal: '0.25x',
  ...SET_UP,
  ...firstOpen(presses.click(300)),
}

/** @type {Row} */
export const click = {
  name: 'click',
  title: 'First open of a tab with no hover',
  goal: '1.05x',
  ...SET_UP,
  ...firstOpen(presses.click(0)),
}

/** @type {Row} */
export const touch = {
  ...click,
  name: 'touch',
  title: 'First open of a tab by a finger that stays down for 50 ms',
  ...firstOpen(presses.touch(50)),
}

/** @type {Row} */
export const usual = {
  ...click,
  name: 'usual',
  title: 'A returning visitor’s tap on the tab that they last opened',
  goal: '0.25x',
  async measure(tab) {
    await openSecond(tab)
    await tab.rest()
    await tab.leaveAndReturn()
    await tab.observe('arrivalOf', 1)
    await sleep(GLANCE_MS)
    return click.measure(tab)
  },
}

/** @type {Row} */
export const switchBack = {
  name: 'switch',
  title: 'Switch back to a tab',
  goal: 'the next frame, with its state kept',
  ...SET_UP,
  columns: [
    { key: 'frames', title: 'Host frames until displayed' },
    { key: 'drawn', title: 'Guest draws again, ms', kind: 'time' },
    { key: 'kept', title: 'State kept', kind: 'tally' },
  ],
  async measure(tab) {
    const before = await tab.observe('arrivalOf', 1)
    await openSecond(tab)
    await tab.rest()
    const { pressedAt, drawnAt, frames, startedAt } = await tab.openApp(1)
    return { frames, drawn: drawnAt - pressedAt, kept: Number(startedAt === before.startedAt) }
  },
}
