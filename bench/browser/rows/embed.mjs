import { cold } from './cold.mjs'

/** @typedef {import('./index.mjs').Row} Row */

const AHEAD = 'ahead of every peer'

/** @type {[Row['scene'], title: string, goal: string][]} */
const WAYS = [
  ['embed', 'with the script tag alone', '1.70x'],
  ['embed-hints', 'with preload hints', AHEAD],
  ['embed-list', 'from a static list', AHEAD],
  ['embed-list-hints', 'from a static list, with preload hints', AHEAD],
  ['embed-html', 'written into the HTML', '1.15x'],
]

/** @type {Row[]} */
export const embedRows = WAYS.map(([scene, way, goal]) => ({
  ...cold,
  name: scene,
  title: `Cold panel in another product, ${way}`,
  goal,
  scene,
}))
