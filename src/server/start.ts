import { lstatSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import type { AddressInfo } from 'node:net'
import { Hono, type MiddlewareHandler } from 'hono'
import { createApp } from './app.ts'
import { refuseOwnCalls } from './apps/remotes/own-calls.ts'
import { assembleServer, type ServerOptions } from './assemble.ts'
import { ensureOwner } from './core/accounts.ts'
import type { Deps } from './core/deps.ts'
import { observe } from './core/observe.ts'
import { offersPasswords } from './core/session.ts'
import { recordRepoFolders } from './forge/git/recorded-folders.ts'
import { type Listener, listen } from './lib/http/listen.ts'
import { productionBuild, type WebBuild } from './pages/html/web-build.ts'
import type { ServerDeps } from './plugins.ts'
import { type DataFolderOptions, openDataFolder } from './store/data-folder/open.ts'

export interface RegistryOptions extends ServerOptions, DataFolderOptions {
  /** 0 takes any free port. */
  port: number
  /** The address to listen on. The default is loopback. */
  host?: string
  /** The default is `http://HOSTNAME:PORT`. */
  publicUrl?: string
  /** The default is `localhost`. */
  hostname?: string
  /** The port for Prometheus metrics, on the same address. Without it, none are collected. */
  metricsPort?: number
  web?: WebBuild
  intercepts?: ((deps: Deps) => MiddlewareHandler)[]
  /** Runs before the first request is answered. */
  prepare?: (deps: Deps) => Promise<void>
}

export interface Registry {
  url: string
  /** The port that the server listens on. Behind a proxy, `url` may have another. */
  port: number
  deps: ServerDeps
  /** Responses in progress get `graceMs` to finish. */
  close(options?: { graceMs?: number }): Promise<void>
}

export async function startRegistry(options: RegistryOptions): Promise<Registry> {
  const { demoAccounts = [], repoFolders = [], intercepts = [] } = options
  const { host = '127.0.0.1', hostname = 'localhost' } = options
  const { database, lock } = await openDataFolder(options)
  const listeners: Listener[] = []
  let running: Awaited<ReturnType<typeof assembleServer>> | undefined

  async function close({ graceMs = 0 } = {}): Promise<void> {
    await Promise.all(listeners.map((listener) => listener.close(graceMs)))
    await Promise.allSettled(running?.plugins.map((plugin) => plugin.stop?.()) ?? [])
    await running?.deps.outbound.close()
    await Promise.all(listeners.map((listener) => listener.handlersEnded()))
    await database.close()
    lock?.release()
  }

  async function startMetrics(port: number, measured: Listener, origin: string) {
    const { createMetrics } = await import('./metrics.ts')
    const { site, onResponse } = createMetrics(database.store, measured.countSockets)
    const listener = await listen(port, host)
    listeners.push(listener)
    listener.serve(new Hono().use(refuseOwnCalls(origin)).route('/', site))
    return onResponse
  }

  try {
    const listener = await listen(options.port, host)
    listeners.push(listener)
    const { port } = listener.address
    const { origin } = new URL(options.publicUrl ?? `http://${hostname}:${port}`)
    const localOrigin = localOriginOf(listener.address)
    lock?.announce(localOrigin)
    running = await assembleServer(database, options, { origin, localOrigin })
    const { deps, plugins } = running

    const { reposFolder, operator } = deps.settings
    // The folder may be a link to a disk that is not mounted. The server then starts without it.
    if (!lstatSync(reposFolder, { throwIfNoEntry: false }))
      await mkdir(reposFolder, { recursive: true, mode: 0o700 })
    await recordRepoFolders(database.store, { operator, repoFolders })
    // With passwords or Gitea the operators have names of their own, so this one is only reserved.
    if (offersPasswords(deps.settings) || options.gitea) await ensureOwner(database.store, operator)
    else for (const username of [operator, ...demoAccounts]) await deps.forge.ensureUser(username)
    await options.prepare?.(deps)
    for (const plugin of plugins) await plugin.start?.()
    const { metricsPort } = options
    const onResponse = metricsPort ? await startMetrics(metricsPort, listener, origin) : undefined
    listener.serve(
      createApp(deps, plugins, options.web ?? productionBuild(), [
        observe(onResponse),
        refuseOwnCalls(origin),
        ...intercepts.map((create) => create(deps)),
      ]),
    )
    return { url: origin, port, deps, close }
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
