import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { MiddlewareHandler } from 'hono'
import { loopbackOnly } from '../../demo/loopback-only.ts'
import { isLoopbackName } from '../../model/urls.ts'
import type { Deps } from '../../server/core/deps.ts'
import { seedRepos } from '../../server/forge/samples/repos.ts'
import { type Registry, startRegistry } from '../../server/start.ts'
import type { DevInput } from './input.ts'
import { ownRepos } from './own-repos.ts'
import { WatchedApp } from './watched-app.ts'

const DEVELOPER = 'maintainer'
const USER_HEADER = 'oriel-developer'

/** The only account is always signed in, as if by a proxy on this machine. */
const signInDeveloper: MiddlewareHandler = (c, next) => {
  c.req.raw.headers.set(USER_HEADER, DEVELOPER)
  return next()
}

/** A page at `localhost` has another origin, so its writes would be refused. Programs may stay. */
function redirectPages({ settings }: Deps<'settings'>): MiddlewareHandler {
  return async (c, next) => {
    const { hostname, pathname, search } = new URL(c.req.url)
    const isPage = c.req.method === 'GET' && c.req.header('accept')?.includes('text/html')
    if (!isPage || !isLoopbackName(hostname)) return next()
    return c.redirect(settings.origin + pathname + search)
  }
}

/** Starts a throwaway registry with one app, which is updated whenever its files change. */
export async function startDevServer(port: number, devInput: DevInput): Promise<Registry> {
  const { product } = devInput
  const dataDir = await mkdtemp(join(tmpdir(), 'oriel-dev-'))
  const own = ownRepos(devInput.repos, join(dataDir, 'own'), DEVELOPER)
  const app = new WatchedApp(devInput, own)
  const cleanUp = async () => {
    await app.stop()
    await rm(dataDir, { recursive: true, force: true })
  }

  const registry = await startRegistry({
    port,
    // An author's own server is usually at `localhost`, which has to be a foreign site.
    hostname: 'oriel.localhost',
    dataDir,
    inMemory: true,
    operator: DEVELOPER,
    signIn: { kind: 'proxy', header: USER_HEADER, ranges: ['127.0.0.0/8'] },
    products: product && [product],
    repoFolders: own.folders,
    previewFolders: own.folders,
    allowedNetworks: 'private',
    development: () => app.development,
    intercepts: [loopbackOnly, redirectPages, (deps) => app.site(deps), () => signInDeveloper],
    async prepare(deps) {
      const samplesFolder = join(dataDir, 'repos')
      await seedRepos(samplesFolder)
      await own.prepare(samplesFolder)
      await app.start(deps)
    },
  }).catch(async (error) => {
    await cleanUp()
    throw error
  })
  const close = async () => {
    await app.stop()
    await registry.close()
  }
  return { ...registry, close: () => close().finally(cleanUp) }
}
