/**
 * What a host page holds. Every contender builds the same scenes.
 * @typedef {object} Scene
 * @property {string} name
 * @property {'tab' | 'panel'} type
 * @property {App[]} apps
 * @property {boolean} keepsAlive Whether a host that has the choice keeps a tab that was left.
 * @property {Embedding} [embedding] Set if the page is another product's, which embeds the apps.
 *
 * @typedef {object} Embedding
 * @property {'registry' | 'list' | 'html'} source Whether the page asks a registry on another site
 *   for its apps, fetches a file from its own, or has them written into its HTML.
 * @property {boolean} [hasHints] Whether the page preloads what its script will ask for.
 *
 * @typedef {{ key: string, label: string, url: string }} App
 */

export const VIEWPORT = { width: 1280, height: 860 }
export const PANEL_HEIGHT = 160
export const PANELS_IN_VIEW = 3

const ONE_PANEL = /** @type {const} */ ({ type: 'panel', count: 1, keepsAlive: true })

export const SCENES = /** @type {const} */ ({
  tabs: { type: 'tab', count: 2, keepsAlive: true },
  // More tabs than Oriel keeps alive, so that going round them ends one frame for each new one.
  churn: { type: 'tab', count: 8, keepsAlive: false },
  panels: { type: 'panel', count: 20, keepsAlive: true },
  embed: { ...ONE_PANEL, embedding: { source: 'registry' } },
  'embed-hints': { ...ONE_PANEL, embedding: { source: 'registry', hasHints: true } },
  'embed-list': { ...ONE_PANEL, embedding: { source: 'list' } },
  'embed-list-hints': { ...ONE_PANEL, embedding: { source: 'list', hasHints: true } },
  'embed-html': { ...ONE_PANEL, embedding: { source: 'html' } },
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
