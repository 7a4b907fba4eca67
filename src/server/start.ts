import { mkdir } from 'node:fs/promises'
import type { AddressInfo } from 'node:net'
import { resolve } from 'node:path'
import type { MiddlewareHandler } from 'hono'
import { DEFAULT_RATE_LIMITS } from '../model/limits.ts'
import { createApp } from './app.ts'
import { CAPABILITIES } from './capabilities.ts'
import type { Capability } from './capability.ts'
import { createGitForge } from './forge/git-forge.ts'
import type { Shelf } from './forge/shelves.ts'
import { type Listener, listen } from './http/listen.ts'
import { observe } from './http/observe.ts'
import type { Reach, Resolver } from './outbound/address-guard.ts'
import { createOutbound } from './outbound/client.ts'
import { defaultAppsDomain } from './packages/origins.ts'
import { productionBuild, type WebBuild } from './pages/web-build.ts'
import type { Services, Settings } from './services.ts'
import { IN_MEMORY, openDatabase, sqliteFileIn } from './store/open.ts'
import { createMemory } from './store/remember.ts'

export interface RegistryOptions
  extends Partial<
    Pick<
      Settings,
      'signIn' | 'trustedProxies' | 'rateLimits' | 'managedRepos' | 'embedOrigins' | 'development'
    >
  > {
  /** 0 takes any free port. */
  port: number
  /** The address to listen on. The default is loopback. */
  host?: string
  /** The default is `http://HOSTNAME:PORT`. */
  publicUrl?: string
  /** The default is `localhost`. */
  hostname?: string
  /** Holds the database, and `repos/`. */
  dataDir: string
  /** A `postgres://` URL, in place of the SQLite file in `dataDir`. */
  database?: string
  /** Where to serve metrics, on the same address. Without it there are none. */
  metricsPort?: number
  /** Keeps the database out of `dataDir`, so that nothing outlives the process. */
  inMemory?: boolean
  /** Packaged apps are served under it. A host on `localhost` has that as its default. */
  appsDomain?: string
  registries?: string[]
  /** Further folders of repositories. */
  shelves?: Shelf[]
  operator: string
  demoAccounts?: string[]
  reach?: Reach
  resolve?: Resolver
  web?: WebBuild
  intercepts?: ((services: Services) => MiddlewareHandler)[]
  /** Runs before the first request is answered. */
  prepare?: (services: Services) => Promise<void>
}

export interface Registry {
  url: string
  /** The port that it listens on, which a proxy in front may hide. */
  port: number
  services: Services
  /** Answers that are under way get `graceMs` to finish. */
  close(options?: { graceMs?: number }): Promise<void>
}

export async function startRegistry(options: RegistryOptions): Promise<Registry> {
  const { dataDir, operator, demoAccounts = [], shelves = [], intercepts = [] } = options
  const {
    signIn,
    managedRepos = [],
    embedOrigins = [],
    development,
    hostname = 'localhost',
  } = options
  const ownShelf = { folder: resolve(dataDir, 'repos') }
  const host = options.host ?? '127.0.0.1'
  await mkdir(dataDir, { recursive: true, mode: 0o700 })
  const database = await openDatabase(
    options.database ?? (options.inMemory ? IN_MEMORY : sqliteFileIn(dataDir)),
  )
  const { store } = database
  const outbound = createOutbound(options.reach ?? 'public', options.resolve)
  const capabilities: Capability[] = []
  const listeners: Listener[] = []

  async function close({ graceMs = 0 } = {}): Promise<void> {
    await Promise.all(listeners.map((listener) => listener.close(graceMs)))
    await Promise.allSettled(capabilities.map((capability) => capability.stop?.()))
    await outbound.close()
    await Promise.all(listeners.map((listener) => listener.handlersEnded()))
    await database.close()
  }

  async function startMetrics(port: number, measured: Listener) {
    const { createMetrics } = await import('./metrics.ts')
    const { site, onAnswer } = createMetrics(store, measured.countSockets)
    const listener = await listen(port, host)
    listeners.push(listener)
    listener.serve(site)
    return onAnswer
  }

  try {
    await mkdir(ownShelf.folder, { recursive: true, mode: 0o700 })
    const listener = await listen(options.port, host)
    listeners.push(listener)
    const { address } = listener
    const { port } = address
    const { origin } = new URL(options.publicUrl ?? `http://${hostname}:${port}`)
    const forge = createGitForge(store, [ownShelf, ...shelves], operator)
    const services = {
      settings: {
        origin,
        localOrigin: localOriginOf(address),
        operator,
        demoAccounts,
        signIn,
        trustedProxies: options.trustedProxies ?? [],
        rateLimits: options.rateLimits ?? DEFAULT_RATE_LIMITS,
        managedRepos,
        embedOrigins,
        development,
        packages: {
          folder: resolve(dataDir, 'packages'),
          domain: options.appsDomain ?? defaultAppsDomain(origin),
          registries: options.registries ?? [],
        },
      },
      store,
      openMemory: createMemory(store),
      forge,
      outbound,
      changes: await database.listen(),
      capabilities,
    }
    capabilities.push(...CAPABILITIES.map((create) => create(services)))

    for (const username of [operator, ...demoAccounts]) await forge.ensureUser(username)
    await options.prepare?.(services)
    for (const capability of capabilities) await capability.start?.()
    const { metricsPort } = options
    const onAnswer = metricsPort ? await startMetrics(metricsPort, listener) : undefined
    listener.serve(
      createApp(services, options.web ?? productionBuild(), [
        observe(onAnswer),
        ...intercepts.map((create) => create(services)),
      ]),
    )
    return { url: origin, port, services, close }
  } catch (error) {
    listeners[0]?.serve({ fetch: () => new Response(null, { status: 503 }) })
    await close()
    throw error
  }
}

function localOriginOf({ address, family, port }: AddressInfo): string {
  const host = { '0.0.0.0': '127.0.0.1', '::': '::1' }[address] ?? address
  return `http://${family === 'IPv6' ? `[${host}]` : host}:${port}`
}
