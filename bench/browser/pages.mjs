import { PANEL_HEIGHT } from './scenes.mjs'

/** @typedef {import('./scenes.mjs').Scene} Scene */

// Without an icon, a browser would ask for /favicon.ico.
const HEAD = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">'

/** The same for every contender. Its script holds the contender's client library. */
export const GUEST_PAGE = `${HEAD}<title>Guest</title>
<body style="margin: 0; height: ${PANEL_HEIGHT}px"><output></output>
<script src="/guest.js"></script>`

/** Puts frames where Oriel's shell has them. */
const STAGE_STYLE = `<style>
  body { margin: 0 }
  nav { display: flex; gap: 24px; align-items: center; height: 172px }
  iframe, luigi-container { display: block; width: 100%; height: 100%; border: 0 }
  .tab { height: calc(100vh - 172px) }
  oriel-panels { width: 340px; margin: 21px 40px 0 auto }
  .panel { width: 340px; height: ${PANEL_HEIGHT}px; margin: 66px 40px 0 auto }
</style>`

/**
 * A host page, whose scripts find the scene in the variable `scene`.
 * @param {Scene} scene
 * @param {{ head: string, body: string }} parts
 */
export const hostPage = (scene, { head, body }) =>
  `${HEAD}<title>Host</title><script>var scene = ${JSON.stringify(scene)}</script>${head}<body>${body}`

/**
 * Another product's page, with a sidebar where the stage has its panels.
 * @param {string} head
 * @param {string} sidebar
 */
export const productPage = (head, sidebar) =>
  `${HEAD}<title>Product</title>${STAGE_STYLE}${head}<body><nav></nav>${sidebar}`

/** @param {string} url */
export const preloadHint = (url) => `<link rel="preload" as="fetch" crossorigin href="${url}">`

/**
 * The links and slots that `in-page/stage.mjs` works, for a contender with no shell of its own.
 * @param {Scene} scene
 * @param {string} script A tag for the head.
 * @param {(app: import('./scenes.mjs').App) => string} [fill] A slot's HTML, if it is open at first.
 */
export function stagePage(scene, script, fill = () => '') {
  const { type, apps } = scene
  const links = apps.map(({ key, label }) => `<a href="#${key}">${label}</a>`)
  const slots = apps.map((app, index) =>
    type === 'panel' || index === 0
      ? `<div id="${app.key}" class="${type}">${fill(app)}</div>`
      : `<div id="${app.key}" class="${type}" hidden></div>`,
  )
  const nav = `<nav>${type === 'tab' ? links.join('') : ''}</nav>`
  return hostPage(scene, { head: STAGE_STYLE + script, body: nav + slots.join('') })
}
