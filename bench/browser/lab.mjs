import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { bundle } from './bundle.mjs'
import { launchChromium } from './chromium.mjs'
import { startNetwork } from './network.mjs'
import { GUEST_PAGE } from './pages.mjs'
import { createScenes } from './scenes.mjs'
import { startSites } from './sites.mjs'

/**
 * @typedef {Awaited<ReturnType<typeof openLab>>} Lab
 *
 * What a contender is given to set up its host with.
 * @typedef {object} Plot
 * @property {string} origin
 * @property {import('./scenes.mjs').Scene[]} scenes
 * @property {import('./network.mjs').Network} network
 * @property {import('./sites.mjs').Sites} sites
 * @property {string} folder An empty one.
 * @property {(cleanUp: () => unknown) => void} onEnd
 */

/**
 * Starts the network, the browser, and every contender's host and guests.
 * @param {import('./contenders/index.mjs').Contender[]} contenders
 */
export async function openLab(contenders) {
  /** @type {(() => unknown)[]} */
  const cleanUps = []
  /** @type {Plot['onEnd']} */
  const onEnd = (cleanUp) => void cleanUps.unshift(cleanUp)
  async function close() {
    for (const cleanUp of cleanUps.splice(0)) await cleanUp()
  }
  async function scratchFolder() {
    const folder = await mkdtemp(join(tmpdir(), 'oriel-bench-'))
    onEnd(() => rm(folder, { recursive: true, force: true, maxRetries: 3 }))
    return folder
  }

  try {
    const network = await startNetwork()
    onEnd(network.close)
    const sites = await startSites(network)
    onEnd(sites.close)

    /** @type {Map<string, string>} The link that opens each `contender/scene`. */
    const links = new Map()
    for (const { name, guest, host } of contenders) {
      const scenes = createScenes((app) => network.originOf(`${name}-${app}`))
      const script = await bundle(`contenders/${guest}`)
      for (const { url } of scenes.flatMap(({ apps }) => apps)) {
        sites.serve(url, GUEST_PAGE)
        sites.serve(`${url}guest.js`, script)
      }
      const origin = network.originOf(name)
      const folder = await scratchFolder()
      const linkTo = await host({ origin, scenes, network, sites, folder, onEnd })
      for (const scene of scenes) links.set(`${name}/${scene.name}`, await linkTo(scene))
    }

    const blankPage = sites.serve(`${network.originOf('blank')}/`, '<!doctype html>')
    const observer = await bundle('in-page/observer.mjs', 'observer')
    const browser = await launchChromium(await scratchFolder())
    onEnd(browser.close)
    return { network, devTools: browser.devTools, links, blankPage, observer, close }
  } catch (error) {
    await close()
    throw error
  }
}
