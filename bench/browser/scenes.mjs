/**
 * What a host page holds. Every contender builds the same scenes.
 * @typedef {object} Scene
 * @property {string} name
 * @property {'tab' | 'panel'} type
 * @property {App[]} apps
 * @property {boolean} keepsAlive Whether a host that has the choice keeps a tab that was left.
 *
 * @typedef {{ key: string, label: string, url: string }} App
 */

export const VIEWPORT = { width: 1280, height: 860 }
export const PANEL_HEIGHT = 160
export const PANELS_IN_VIEW = 3

export const SCENES = /** @type {const} */ ({
  tabs: { type: 'tab', count: 2, keepsAlive: true },
  // More tabs than Oriel keeps alive, so that going round them ends one frame for each new one.
  churn: { type: 'tab', count: 8, keepsAlive: false },
  panels: { type: 'panel', count: 20, keepsAlive: true },
})

/** @param {number} number */
export const labelOf = (number) => `App ${number}`

/**
 * Each app is on a site of its own.
 * @param {(site: string) => string} originOf
 * @returns {Scene[]}
 */
export function createScenes(originOf) {
  return Object.entries(SCENES).map(([name, { count, ...scene }]) => ({
    ...scene,
    name,
    apps: Array.from({ length: count }, (_, index) => {
      const key = `app${index + 1}`
      return { key, label: labelOf(index + 1), url: `${originOf(key)}/` }
    }),
  }))
}
