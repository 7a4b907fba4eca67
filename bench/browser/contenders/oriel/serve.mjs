import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cp } from 'node:fs/promises'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { listen } from '../../network.mjs'
import { PANEL_HEIGHT } from '../../scenes.mjs'
import { waitForLine } from '../../waiting.mjs'
import { BIN, declareProduct, hostProduct } from './product.mjs'

const OWNER = 'maintainer'

/**
 * The production build, in a process of its own. Each scene is a copy of the demo's repository,
 * with the scene's apps enabled through the API.
 * @type {import('../index.mjs').Host}
 */
export async function hostOriel(plot) {
  const { origin, network, folder, onEnd } = plot
  const port = await freePort()
  const declaration = await declareProduct(plot)
  const flags = ['--demo', '--port', `${port}`, '--public-url', origin, '--data', folder]
  const server = spawn(process.execPath, [BIN, 'serve', ...flags, '--product', declaration], {
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  const exited = once(server, 'exit')
  onEnd(() => server.kill() && exited)
  await waitForLine(server.stdout, /is running/)
  network.route(origin, port)
  const api = `http://127.0.0.1:${port}/api/v1`
  const send = await signIn(api, origin)
  const embed = hostProduct(plot, { api, send, declaration })

  return async (scene) => {
    if (scene.embedding) return embed(scene, scene.embedding)
    const { name, type, apps } = scene
    const repos = join(folder, 'repos', OWNER)
    await cp(join(repos, 'atlas.git'), join(repos, `${name}.git`), { recursive: true })
    for (const { key, label, url } of apps) {
      const module = { type, on: 'repo', key: 'main', label, url, bridge: true }
      const modules = [type === 'panel' ? { ...module, height: PANEL_HEIGHT } : module]
      await send('POST', '/apps', { key: `${name}-${key}`, name: label, modules })
      await send('PUT', `/repos/${OWNER}/${name}/apps/${name}-${key}`)
    }
    const repo = `${origin}/${OWNER}/${name}`
    return type === 'panel' ? repo : `${repo}/apps/${name}-${apps[0]?.key}/main`
  }
}

/**
 * @param {string} api
 * @param {string} origin
 */
async function signIn(api, origin) {
  let cookie = ''
  /** @type {(method: string, path: string, body?: object) => Promise<void>} */
  const send = async (method, path, body = {}) => {
    const response = await fetch(api + path, {
      method,
      headers: { origin, cookie, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    })
    const answer = await response.text()
    if (!response.ok) throw new Error(`Oriel refused ${method} ${path}: ${answer}`)
    cookie = response.headers.get('set-cookie')?.split(';')[0] ?? cookie
  }
  await send('POST', '/session', { username: OWNER })
  return send
}

/** With a public URL, the server does not say which port it took. */
async function freePort() {
  const server = createServer()
  const port = await listen(server)
  await once(server.close(), 'close')
  return port
}
