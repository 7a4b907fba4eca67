import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Hono, MiddlewareHandler } from 'hono'
import {
  credentialsOf,
  replaceClientSecret,
  setRedirectUris,
} from '../server/apps/catalog/app-credentials.ts'
import type { Deps } from '../server/core/deps.ts'
import { PACKAGE_ROOT } from '../server/lib/package-root.ts'

const EXAMPLES_WITH_SERVERS = ['code-search', 'push-log']

/** Runs each example's own server at its own site. A server is loaded at its first request. */
export const exampleServers =
  (dataDir: string) =>
  (deps: Deps): MiddlewareHandler => {
    const started = new Map<string, Promise<Hono>>()
    return async (c, next) => {
      const key = new URL(c.req.url).hostname.replace(/\.localhost$/, '')
      // The catalog shows the icon. `exampleSites` serves it, so that no server has to load.
      if (!EXAMPLES_WITH_SERVERS.includes(key) || c.req.path === '/icon.svg') return next()
      const server = started.get(key) ?? start(deps, key, join(dataDir, key))
      started.set(key, server)
      return (await server).fetch(c.req.raw)
    }
  }

async function start(deps: Deps, key: string, folder: string): Promise<Hono> {
  const source = pathToFileURL(join(PACKAGE_ROOT, 'examples', key, 'server.js'))
  const { createServer } = await import(/* @vite-ignore */ source.href)
  const credentials = key === 'code-search' ? await issueCredentials(deps, key) : {}
  return createServer({ host: deps.settings.origin, folder, ...credentials })
}

/** Does what a publisher would do on the app's page. */
async function issueCredentials({ store, settings }: Deps<'store' | 'settings'>, key: string) {
  const origin = `http://${key}.localhost:${new URL(settings.origin).port}`
  await setRedirectUris(store, key, [`${origin}/callback`])
  return {
    origin,
    clientId: key,
    clientSecret: await replaceClientSecret(store, key),
    signingSecret: (await credentialsOf(store, key)).signingSecret,
  }
}
