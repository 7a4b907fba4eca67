import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { serveConnectApp } from '../../test-support/connect-app.ts'
import { expect, wrapperOf } from './fixtures.ts'
import { test as base } from './product.ts'

const ATLASSIAN_CLIENT = createRequire(import.meta.url).resolve(
  'atlassian-connect-js/dist/iframe.js',
)

/** Adds `connect`, which installs a Connect app on the maintainer's account. */
export const test = base.extend({
  connect: ({ oriel, sites }, use) => {
    const clients = {
      ours: () => `${oriel.url}/atlassian-connect/all.js`,
      atlassian: () =>
        sites.serve('cdn/atlassian-connect/all.js', readFileSync(ATLASSIAN_CLIENT, 'utf8')),
    }

    /** Like a real app, it refuses a page whose token is wrong or has expired. */
    function serve(key, { client = 'ours', paths = ['/main'], ...fields } = {}) {
      const app = serveConnectApp(sites, oriel.url, key, fields)
      const script = client ? `<script src="${clients[client]()}"></script>` : ''
      for (const path of paths) {
        app.at(path, ({ url }) => {
          const { exp } = app.verify('GET', url)
          if (exp * 1000 < Date.now()) return { status: 401, body: 'Expired' }
          return `<!doctype html><html lang="en"><title>App</title>${script}<div id="content">${path}</div>`
        })
      }
      return app
    }

    async function add(key, fields) {
      const app = serve(key, fields)
      await oriel.maintainer.post(`/apps?source=${app.source}`)
      const { body } = await oriel.maintainer.put(`/accounts/maintainer/apps/${key}`)
      expect(body).toMatchObject({ enabled: true })
      return app
    }
    return use({ serve, add })
  },
})

/** A Connect module's frame, once its page has loaded. */
export async function frameOf(page, id) {
  const wrapper = typeof id === 'string' ? wrapperOf(page, id) : id
  await expect(wrapper).toHaveAttribute('data-state', 'ready')
  const frame = await (await wrapper.locator('iframe').elementHandle()).contentFrame()
  await frame.waitForSelector('#content')
  return frame
}
