import { once } from 'node:events'
import { mkdir } from 'node:fs/promises'
import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join, resolve } from 'node:path'
import { createAdaptorServer } from '@hono/node-server'
import type { Hono, MiddlewareHandler } from 'hono'
import { WebSocketServer } from 'ws'
import { createApp } from './app.ts'
import { CAPABILITIES } from './capabilities.ts'
import type { Capability } from './capability.ts'
import { createGitForge } from './forge/git-forge.ts'
import type { Shelf } from './forge/shelves.ts'
import { createChanges } from './live/changes.ts'
import type { Reach, Resolver } from './outbound/address-guard.ts'
import { createOutbound } from './outbound/client.ts'
import { defaultAppsDomain } from './packages/origins.ts'
import { productionBuild, type WebBuild } from './pages/web-build.ts'
import type { Services, Settings } from './services.ts'
import { IN_MEMORY, openStore } from './store/open.ts'

export interface RegistryOptions
  extends Partial<Pick<Settings, 'signIn' | 'managedRepos' | 'embedOrigins' | 'development'>> {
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
  close(): Promise<void>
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
  await mkdir(ownShelf.folder, { recursive: true, mode: 0o700 })
  const store = await openStore(options.inMemory ? IN_MEMORY : join(dataDir, 'oriel.db'))
  const outbound = createOutbound(options.reach ?? 'public', options.resolve)

  // The app needs its own address, and port 0 has one only after listening. Early requests wait.
  let serve: (app: Pick<Hono, 'fetch'>) => void = () => {}
  const app = new Promise<Pick<Hono, 'fetch'>>((settle) => {
    serve = settle
  })
  const capabilities: Capability[] = []
  const inFlight = new Set<Promise<Response>>()
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 1024 })
  const server = createAdaptorServer({
    fetch(request, env) {
      const answer = app.then(({ fetch }) => fetch(request, env))
      inFlight.add(answer)
      return answer.finally(() => inFlight.delete(answer))
    },
    websocket: { server: sockets },
  }) as Server

  async function close(): Promise<void> {
    server.close()
    server.closeAllConnections()
    for (const socket of sockets.clients) socket.terminate()
    await Promise.all(capabilities.map((capability) => capability.stop?.()))
    await outbound.close()
    await Promise.allSettled(inFlight)
    await store.destroy()
  }

  try {
    await once(server.listen(options.port, options.host ?? '127.0.0.1'), 'listening')
    const address = server.address() as AddressInfo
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
      forge,
      outbound,
      changes: createChanges(),
      capabilities,
    }
    capabilities.push(...CAPABILITIES.map((create) => create(services)))

    for (const username of [operator, ...demoAccounts]) await forge.ensureUser(username)
    await options.prepare?.(services)
    for (const capability of capabilities) await capability.start?.()
    serve(
      createApp(
        services,
        options.web ?? productionBuild(),
        intercepts.map((create) => create(services)),
      ),
    )
    return { url: origin, port, services, close }
  } catch (error) {
    serve({ fetch: () => new Response(null, { status: 503 }) })
    await close()
    throw error
  }
}

function localOriginOf({ address, family, port }: AddressInfo): string {
  const host = { '0.0.0.0': '127.0.0.1', '::': '::1' }[address] ?? address
  return `http://${family === 'IPv6' ? `[${host}]` : host}:${port}`
}
