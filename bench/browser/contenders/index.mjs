import { bundle } from '../bundle.mjs'
import { SANDBOX } from '../in-page/shared.mjs'
import { stagePage } from '../pages.mjs'
import { hostLuigi } from './luigi/serve.mjs'
import { hostOriel } from './oriel/serve.mjs'

/**
 * @typedef {object} Contender
 * @property {string} name
 * @property {string} title
 * @property {string} guest The entry of its guests' script, from this folder.
 * @property {Host} host
 * @property {string[]} [sitsOut] The rows that it has no way to run, or would only repeat.
 *
 * Starts a host. The function that it gives sets up a scene, and gives the link that opens it.
 * @typedef {(plot: import('../lab.mjs').Plot) => Promise<SetUpScene>} Host
 * @typedef {(scene: import('../scenes.mjs').Scene) => string | Promise<string>} SetUpScene
 */

/** @type {Host} The iframes and the script are in the HTML, so nothing waits for anything else. */
async function hostFloor({ origin, sites }) {
  const script = `<script>${await bundle('contenders/floor/host.mjs')}</script>`
  return (scene) =>
    sites.serve(
      `${origin}/${scene.name}`,
      stagePage(scene, script, ({ url }) => `<iframe sandbox="${SANDBOX}" src="${url}"></iframe>`),
    )
}

/** @type {(entry: string) => Host} One script, with the library in it, makes the frames. */
const hostLibrary =
  (entry) =>
  async ({ origin, sites }) => {
    const url = sites.serve(`${origin}/host.js`, await bundle(`contenders/${entry}`))
    const script = `<script defer src="${url}"></script>`
    return (scene) => sites.serve(`${origin}/${scene.name}`, stagePage(scene, script))
  }

/** @type {Contender[]} */
export const CONTENDERS = [
  { name: 'floor', title: 'Floor', guest: 'floor/guest.mjs', host: hostFloor },
  { name: 'oriel', title: 'Oriel', guest: 'oriel/guest.mjs', host: hostOriel },
  {
    name: 'luigi',
    title: 'Luigi core',
    guest: 'luigi/guest.mjs',
    host: hostLuigi({ loadsOnStartup: false }),
    sitsOut: ['panels', 'shift'],
  },
  {
    name: 'luigi-eager',
    title: 'Luigi core, loading every tab at the start',
    guest: 'luigi/guest.mjs',
    host: hostLuigi({ loadsOnStartup: true }),
    sitsOut: ['switch', 'call', 'panels', 'heap', 'shift'],
  },
  {
    name: 'luigi-container',
    title: 'Luigi container',
    guest: 'luigi/guest.mjs',
    host: hostLibrary('luigi/container.mjs'),
  },
  { name: 'zoid', title: 'zoid', guest: 'zoid/guest.mjs', host: hostLibrary('zoid/host.mjs') },
]
