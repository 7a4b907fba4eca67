import { bundle } from '../bundle.mjs'
import { SANDBOX } from '../in-page/shared.mjs'
import { preloadHint, stagePage } from '../pages.mjs'
import { hostLuigi } from './luigi/serve.mjs'
import { hostOriel } from './oriel/serve.mjs'

/**
 * @typedef {object} Contender
 * @property {string} name
 * @property {string} title
 * @property {string} guest The entry of its guests' script, from this folder.
 * @property {Host} host
 * @property {string[]} [rows] The rows that it runs, if it has no way to run the others or would only repeat them.
 *
 * Starts a host. The function that it gives sets up a scene, and gives the link that opens it.
 * @typedef {(plot: import('../lab.mjs').Plot) => Promise<SetUpScene>} Host
 * @typedef {(scene: import('../scenes.mjs').Scene) => string | Promise<string>} SetUpScene
 */

/**
 * The iframes and the script are in the HTML, so nothing waits for anything else.
 * @type {(loading: 'eager' | 'lazy') => Host}
 */
const hostFloor =
  (loading) =>
  async ({ origin, sites }) => {
    const script = `<script>${await bundle('contenders/floor/host.mjs')}</script>`
    /** @param {import('../scenes.mjs').App} app */
    const iframe = ({ url }) =>
      `<iframe sandbox="${SANDBOX}" loading="${loading}" src="${url}"></iframe>`
    return (scene) => sites.serve(`${origin}/${scene.name}`, stagePage(scene, script, iframe))
  }

/**
 * One script, with the library in it, makes the frames. In an embedding product, it first fetches
 * its apps from where Oriel does, with the same hints. It sends no token, and its list is a file.
 * @type {(entry: string) => Host}
 */
const hostLibrary =
  (entry) =>
  async ({ origin, sites, network }) => {
    const url = sites.serve(`${origin}/host.js`, await bundle(`contenders/${entry}`))
    const script = `<script defer src="${url}"></script>`
    return (scene) => {
      const { source = 'html', hasHints } = scene.embedding ?? {}
      let head = script
      if (source !== 'html') {
        const site = source === 'list' ? origin : network.originOf('registry')
        const list = sites.serve(
          `${site}/${new URL(origin).hostname}.json`,
          JSON.stringify(scene.apps),
        )
        head += `<script>var listUrl = '${list}'</script>${hasHints ? preloadHint(list) : ''}`
      }
      return sites.serve(`${origin}/${scene.name}`, stagePage(scene, head))
    }
  }

/** @type {Contender[]} */
export const CONTENDERS = [
  { name: 'floor', title: 'Floor', guest: 'floor/guest.mjs', host: hostFloor('eager') },
  {
    name: 'floor-lazy',
    title: 'Floor with loading="lazy"',
    guest: 'floor/guest.mjs',
    host: hostFloor('lazy'),
    rows: ['panels'],
  },
  { name: 'oriel', title: 'Oriel', guest: 'oriel/guest.mjs', host: hostOriel },
  {
    name: 'luigi',
    title: 'Luigi core',
    guest: 'luigi/guest.mjs',
    host: hostLuigi({ loadsOnStartup: false }),
    rows: ['cold', 'hover', 'click', 'touch', 'usual', 'switch', 'call', 'growth'],
  },
  {
    name: 'luigi-eager',
    title: 'Luigi core, loading every tab at the start',
    guest: 'luigi/guest.mjs',
    host: hostLuigi({ loadsOnStartup: true }),
    rows: ['cold', 'hover', 'click', 'touch', 'usual'],
  },
  {
    name: 'luigi-container',
    title: 'Luigi container',
    guest: 'luigi/guest.mjs',
    host: hostLibrary('luigi/container.mjs'),
  },
  { name: 'zoid', title: 'zoid', guest: 'zoid/guest.mjs', host: hostLibrary('zoid/host.mjs') },
]
