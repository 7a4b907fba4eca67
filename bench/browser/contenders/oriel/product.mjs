import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { SignJWT } from 'jose'
import { preloadHint, productPage } from '../../pages.mjs'
import { PANEL_HEIGHT } from '../../scenes.mjs'

/**
 * @typedef {import('../../lab.mjs').Plot} Plot
 * @typedef {import('../../scenes.mjs').Scene} Scene
 */

const ROOT = join(import.meta.dirname, '../../../..')
export const BIN = join(ROOT, 'bin/oriel.js')
const EMBED = join(ROOT, 'dist/web/embed')
const SITE = 'oriel-product'
const KIND = 'board'
const METHODS = "<script>document.querySelector('oriel-panels').methods = { tick() {} }</script>"

/** @param {string[]} args */
const oriel = (...args) =>
  execFileSync(process.execPath, [BIN, ...args], { encoding: 'utf8', stdio: 'pipe' }).trim()

/** @type {(folder: string, content: { key: string } & Record<string, unknown>) => Promise<string>} */
async function writeJson(folder, content) {
  const file = join(folder, `${content.key}.json`)
  await writeFile(file, JSON.stringify(content))
  return file
}

/** @param {Plot} plot */
export function declareProduct({ network, folder }) {
  const counts = { type: 'object', additionalProperties: { type: 'number' } }
  return writeJson(folder, {
    key: 'product',
    name: 'Product',
    origins: [network.originOf(SITE)],
    resources: { [KIND]: { noun: KIND, sample: 'one' } },
    permissions: { 'board:read': 'See the board' },
    methods: { tick: { needs: 'board:read', right: 'read', args: [{ type: 'string' }, counts] } },
  })
}

/**
 * A declared product on a site of its own, with a signed-in viewer. It embeds its apps as the guide says.
 * @param {Plot} plot
 * @param {{ api: string, declaration: string, send(method: string, path: string, body: object): Promise<void> }} registry
 */
export function hostProduct({ origin, network, sites, folder }, { api, send, declaration }) {
  const site = network.originOf(SITE)
  const key = Buffer.from(oriel('embed-key', site, '--data', folder))
  for (const file of readdirSync(EMBED).filter((name) => name.endsWith('.js')))
    sites.serve(`${site}/oriel/${file}`, readFileSync(join(EMBED, file)))

  /** @type {(resource: string, right: string) => Promise<string>} */
  const tokenFor = (resource, right) =>
    new SignJWT({ iss: site, aud: origin, sub: 'viewer', kind: KIND, resource, right })
      .setProtectedHeader({ alg: 'HS256' })
      .setExpirationTime('10m')
      .sign(key)

  /** @type {(path: string, token: string, method?: string) => Promise<string>} */
  async function call(path, token, method) {
    const response = await fetch(api + path, {
      method,
      headers: { authorization: `Bearer ${token}` },
    })
    if (!response.ok) throw new Error(`Oriel refused ${path}: ${await response.text()}`)
    return response.text()
  }

  /** @type {(resource: string, embedding: NonNullable<Scene['embedding']>) => Promise<string>} */
  async function renderPage(resource, { source, hasHints }) {
    const query = `kind=${KIND}&resource=${resource}`
    /** @param {string} attribute */
    const sidebar = (attribute) =>
      `<oriel-panels kind="${KIND}" resource="${resource}" ${attribute}></oriel-panels>${METHODS}`
    if (source === 'list') {
      const list = `/${resource}.json`
      const hints = `<link rel="modulepreload" href="/oriel/list.js">${preloadHint(list)}`
      const script = '<script type="module" src="/oriel/v1.js"></script>'
      return productPage(script + (hasHints ? hints : ''), sidebar(`apps="${list}" right="write"`))
    }
    const token = await tokenFor(resource, 'write')
    // The product's server is next to the registry, so this call has no added delay.
    if (source === 'html')
      return productPage('', (await call(`/embed?element=panels&${query}`, token)) + METHODS)
    const hint = preloadHint(`${origin}/api/v1/modules?${query}&token=${token}`)
    const script = `<script type="module" src="${origin}/embed/v1.js"></script>`
    return productPage(script + (hasHints ? hint : ''), sidebar(`token="${token}"`))
  }

  /** @type {(scene: Scene, embedding: NonNullable<Scene['embedding']>) => Promise<string>} */
  return async ({ name, apps }, embedding) => {
    const files = []
    for (const { key, label, url } of apps) {
      const module = {
        type: 'panel',
        on: KIND,
        key: 'main',
        label,
        url,
        bridge: true,
        height: PANEL_HEIGHT,
      }
      const app = {
        key: `${name}-${key}`,
        name: label,
        product: 'product',
        permissions: ['board:read'],
        modules: [module],
      }
      await send('POST', '/apps', app)
      await call(`/resources/${KIND}/${name}/apps/${app.key}`, await tokenFor(name, 'admin'), 'PUT')
      files.push(await writeJson(folder, app))
    }
    sites.serve(`${site}/${name}.json`, oriel('bundle', ...files, '--product', declaration))
    return sites.serve(`${site}/${name}`, () => renderPage(name, embedding))
  }
}
