import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { MiddlewareHandler } from 'hono'
import { loopbackOnly } from '../../demo/loopback-only.ts'
import { messageOf } from '../../model/error.ts'
import { withoutCredentials } from '../../model/urls.ts'
import { seedRepos } from '../../server/forge/samples/repos.ts'
import { type Registry, startRegistry } from '../../server/start.ts'
import { openSource } from '../descriptor-source.ts'
import { type DevInput, WatchedApp } from './watched-app.ts'

const DEVELOPER = 'maintainer'
const USER_HEADER = 'oriel-developer'

/** The only account is always signed in, as if by a proxy on this machine. */
const signInDeveloper: MiddlewareHandler = (c, next) => {
  c.req.raw.headers.set(USER_HEADER, DEVELOPER)
  return next()
}

/** Starts a throwaway registry with one app, which is updated whenever its files change. */
export async function startDevServer(port: number, devInput: DevInput): Promise<Registry> {
  const { input, product } = devInput
  const source = await openSource(input).catch((error) => {
    const advice = /^https?:/i.test(input)
      ? 'Start its server first.'
      : 'Name a descriptor, or make an app with "oriel init DIR".'
    throw new Error(`${withoutCredentials(input)}: ${messageOf(error)} ${advice}`)
  })
  const app = new WatchedApp(devInput, source)
  const dataDir = await mkdtemp(join(tmpdir(), 'oriel-dev-'))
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
    allowedNetworks: 'private',
    development: () => app.development,
    intercepts: [loopbackOnly, (deps) => app.site(deps), () => signInDeveloper],
    async prepare(deps) {
      await seedRepos(join(dataDir, 'repos'))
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
