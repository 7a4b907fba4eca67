import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Hono, MiddlewareHandler } from 'hono'
import { PACKAGE_ROOT } from '../server/package-root.ts'
import {
  credentialsOf,
  replaceClientSecret,
  setRedirectUris,
} from '../server/publisher/credentials.ts'
import type { Services } from '../server/services.ts'

const KEY = 'code-search'

/** Runs the code search example's own server at its own site. Nothing loads until it is called. */
export const codeSearchSite =
  (dataDir: string) =>
  (services: Services): MiddlewareHandler => {
    let server: Promise<Hono> | undefined
    return async (c, next) => {
      // The catalog shows the icon, which the static examples' site serves as well.
      if (new URL(c.req.url).hostname !== `${KEY}.localhost` || c.req.path === '/icon.svg')
        return next()
      server ??= setUp(services, dataDir)
      return (await server).fetch(c.req.raw)
    }
  }

/** Does what a publisher would do on the app's page. */
async function setUp({ store, settings }: Services, dataDir: string): Promise<Hono> {
  const origin = `http://${KEY}.localhost:${new URL(settings.origin).port}`
  await setRedirectUris(store, KEY, [`${origin}/callback`])
  const source = pathToFileURL(join(PACKAGE_ROOT, 'examples', KEY, 'server.js'))
  const { createServer } = await import(/* @vite-ignore */ source.href)
  return createServer({
    host: settings.origin,
    origin,
    clientId: KEY,
    clientSecret: await replaceClientSecret(store, KEY),
    signingSecret: (await credentialsOf(store, KEY)).signingSecret,
    folder: join(dataDir, KEY),
  })
}
