import { call, declaredCall } from './call.mjs'
import { cold } from './cold.mjs'
import { embedRows } from './embed.mjs'
import { growth } from './growth.mjs'
import { panels, shift } from './panels.mjs'
import { click, hover, switchBack, touch, usual } from './tabs.mjs'

/**
 * @typedef {object} Row
 * @property {string} name
 * @property {string} title
 * @property {string} [goal]
 * @property {keyof typeof import('../scenes.mjs').SCENES} scene
 * @property {number} delayMs Added to every response.
 * @property {number} rounds
 * @property {Column[]} columns
 * @property {(tab: import('../tab.mjs').Tab) => Promise<Record<string, number>>} measure
 *   Called as soon as the scene's page has begun to load.
 *
 * @typedef {object} Column
 * @property {string} key
 * @property {string} title
 * @property {number} [digits]
 * @property {'time' | 'tally'} [kind] A time is compared with the floor's. A tally counts the ones.
 */

export const ROWS = [
  cold,
  ...embedRows,
  hover,
  click,
  touch,
  usual,
  switchBack,
  call,
  declaredCall,
  panels,
  growth,
  shift,
]
