import { expect } from 'vitest'
import { serveConnectApp } from './connect-app.ts'
import { startPushing } from './pushing.ts'
import { startSites } from './site.ts'

export const ACCOUNT = '/accounts/maintainer/apps'

/** A test registry with `add(key, fields, target)`, which registers and installs a Connect app. */
export async function startConnect(onEnd) {
  const registry = await startPushing(onEnd)
  const sites = await startSites(onEnd)
  const { maintainer, url } = registry
  const serve = (key, fields?) => serveConnectApp(sites, url, key, fields)

  async function register(key, fields?) {
    const app = serve(key, fields)
    const { body } = await maintainer.post(`/apps?source=${app.source}`)
    expect(body.app, JSON.stringify(body)).toBeDefined()
    return app
  }
  async function add(key, fields = {}, target = ACCOUNT) {
    const app = await register(key, fields)
    expect((await maintainer.put(`${target}/${key}`)).body).toMatchObject({ enabled: true })
    return app
  }
  /** The app's modules on a page, and `bridge(action, module, request)` as that page would call it. */
  async function open(viewer, key, query = {}) {
    const where = { resource: 'maintainer/atlas', ...query }
    const { body } = await viewer.get(`/modules?${new URLSearchParams(where)}`)
    const modules = body.modules.filter(({ app }) => app.key === key)
    function bridge(action, module, { method = 'GET', url = '', body = undefined } = {}) {
      const caller = { module: `${key}/${module}`, installation: modules[0].installation }
      const path = `/bridge/connect/${action}?${new URLSearchParams({ ...where, ...caller, url })}`
      return viewer[method.toLowerCase()](path, body && JSON.stringify(body))
    }
    return { modules, keys: modules.map((module) => module.key), bridge }
  }
  return { ...registry, serve, register, add, open }
}
