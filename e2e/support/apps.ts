import { expect } from '@playwright/test'

/** Registers and enables apps whose pages live on the test's own sites. */
export function createApps(oriel, sites) {
  /** A page that connects, and leaves `host`, the `events` it heard and `codeOf` on its window. */
  const guestPage = (body = '', options = {}) => `<!doctype html>
    <html lang="en"><title>Guest</title><style>body { margin: 0 }</style><body>${body}
    <script src="${oriel.url}/sdk/v1.js"></script>
    <script>
      window.events = []
      window.codeOf = (call) => call.then(() => 'ok', (error) => error instanceof Error && error.code)
      Oriel.connect(${JSON.stringify(options)}).then((host) => {
        window.firstContext = host.context
        for (const name of ['context', 'route', 'visibility', 'message', 'command', 'storage']) {
          host.on(name, (payload) => events.push([name, payload]))
        }
        window.host = host
      }, (error) => { window.failure = error.code })
    </script>`

  /** A module's `page` is what its site answers. By default it is a repo tab with `guestPage()`. */
  function describe(key, { modules = [{}], ...fields } = {}) {
    const described = modules.map(({ page = guestPage(), key: moduleKey = 'main', ...module }) => ({
      type: 'tab',
      on: 'repo',
      key: moduleKey,
      label: key,
      url: sites.serve(`${key}/${moduleKey}`, page),
      ...module,
    }))
    return { key, name: `${key} app`, modules: described, ...fields }
  }

  async function register(key, fields) {
    const { body } = await oriel.maintainer.post('/apps', describe(key, fields))
    expect(body.app, JSON.stringify(body)).toBeDefined()
    return body.app
  }

  async function add(key, { target = 'repos/maintainer/atlas', ...fields } = {}) {
    const app = await register(key, fields)
    expect((await oriel.maintainer.put(`/${target}/apps/${key}`)).status).toBe(200)
    return app
  }

  /** How often a browser has loaded an app's pages. The registry's probes do not count. */
  const loads = (key) =>
    sites.requests(sites.origin(key)).filter(({ headers }) => headers['upgrade-insecure-requests'])
      .length

  return { guestPage, register, add, loads }
}
