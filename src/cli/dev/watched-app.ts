import { unwatchFile, watchFile } from 'node:fs'
import { dirname, resolve } from 'node:path'
import type { MiddlewareHandler } from 'hono'
import type { Draft, WatchedAppState } from '../../api/contract/preview.ts'
import { findFile, replaceDefaultOrigin, sendFile } from '../../demo/static-site.ts'
import type { App } from '../../model/app.ts'
import { messageOf } from '../../model/error.ts'
import type { Product } from '../../model/product.ts'
import { parseUrl } from '../../model/urls.ts'
import { mayBeRoute, routedModules, withBase } from '../../server/lib/http/route-page.ts'
import { readDraft } from '../../server/pages/preview/draft.ts'
import { type DescriptorSource, openSource } from '../descriptor-source.ts'
import { announceEdit, type DevDeps, install } from './install.ts'

const STATIC_SITE = 'app.localhost'
/** Unlike file events, polling works however an editor saves, and on every file system. */
const POLL_MS = 250

export interface DevInput {
  input: string
  /** The author's own dev server. */
  appUrl?: string
  product?: Product
}

/** The app under development, which is installed again whenever its descriptor changes. */
export class WatchedApp {
  development: WatchedAppState
  readonly #input: DevInput
  /** Absent if the app came from a URL. */
  readonly #folder: string | undefined
  readonly #servedFiles = new Set<string>()
  #installed: App | undefined
  #timer: NodeJS.Timeout | undefined
  #refreshing: Promise<void> | undefined

  constructor(input: DevInput, { name, url }: DescriptorSource) {
    this.#input = input
    this.#folder = url ? undefined : dirname(resolve(name))
    this.development = { source: name, diagnostics: [], edits: 0 }
  }

  async start(deps: DevDeps): Promise<void> {
    await this.#refresh(deps)
    const refresh = () => {
      this.#refreshing ??= this.#refresh(deps).finally(() => {
        this.#refreshing = undefined
      })
    }
    // A URL is polled less often, so that its server's log does not fill with these requests.
    this.#timer = setInterval(refresh, this.#folder ? POLL_MS : 8 * POLL_MS)
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer)
    for (const file of this.#servedFiles) unwatchFile(file)
    await this.#refreshing
  }

  /** Serves the app's folder on a site of its own, and watches each file that it has sent. */
  site(deps: DevDeps): MiddlewareHandler {
    const onEdit = () => this.#change(deps, { edits: this.development.edits + 1 })
    return async (c, next) => {
      const { hostname, pathname } = new URL(c.req.url)
      if (hostname !== STATIC_SITE) return next()
      const named = await this.#fileAt(pathname)
      const routePage = !named && mayBeRoute(c) ? await this.#findRoutePage() : undefined
      const file = routePage?.file ?? named
      if (file && !this.#servedFiles.has(file)) {
        this.#servedFiles.add(file)
        watchFile(file, { interval: POLL_MS, persistent: false }, onEdit)
      }
      const response = await sendFile(c, file, new URL(deps.settings.origin))
      if (!routePage) return response
      return new Response(withBase(await response.text(), routePage.path), response)
    }
  }

  async #fileAt(path: string): Promise<string | undefined> {
    return this.#folder && findFile(this.#folder, path)
  }

  async #findRoutePage() {
    for (const { url } of routedModules(this.#installed)) {
      const page = parseUrl(url)
      const file = page?.hostname === STATIC_SITE && (await this.#fileAt(page.pathname))
      if (file) return { file, path: page.pathname }
    }
    return undefined
  }

  async #refresh(deps: DevDeps): Promise<void> {
    const { app, diagnostics } = await this.#read(new URL(deps.settings.origin)).catch(asDraft)
    const now = this.development
    if (JSON.stringify([app, diagnostics]) === JSON.stringify([now.app, now.diagnostics])) return
    if (app) {
      await install(deps, app, this.#installed)
      this.#installed = app
    }
    await this.#change(deps, { app, diagnostics })
  }

  #change(deps: DevDeps, change: Partial<WatchedAppState>): Promise<void> {
    this.development = { ...this.development, ...change }
    return announceEdit(deps)
  }

  async #read(host: URL): Promise<Draft> {
    const { input, appUrl, product } = this.#input
    const { bytes, url } = await openSource(input)
    const localOrigin = appUrl ?? `http://${STATIC_SITE}:${host.port}`
    const { app, diagnostics } = readDraft(bytes, url ?? `${localOrigin}/`, {
      hostUrl: host.origin,
      products: product ? [product] : [],
      requiredProduct: product?.key,
    })
    return {
      app:
        app &&
        (await this.#relocate(
          JSON.parse(replaceDefaultOrigin(JSON.stringify(app), host)),
          localOrigin,
        )),
      // In development everything is on plain http, so that warning says nothing.
      diagnostics: diagnostics.filter(({ code }) => code !== 'plain-http'),
    }
  }

  /** Moves an app from its published address to the author's server, or to its folder's site. */
  async #relocate(app: App, localOrigin: string): Promise<App> {
    const first = [...app.modules, ...app.assets][0]?.url
    if (!first) return app
    const { origin } = new URL(first)
    const declared = app.baseUrl?.replace(/\/$/, '')
    const base = declared && isUnder(first, declared) ? declared : origin
    const path = first.slice(base.length).replace(/[?#].*/, '')
    const isServedLocally =
      this.#input.appUrl ?? (this.#folder && (await findFile(this.#folder, path)))
    if (!isServedLocally) return app
    return JSON.parse(JSON.stringify(app), (_, value) =>
      typeof value === 'string' && isUnder(value, base)
        ? localOrigin + value.slice(base.length)
        : value,
    )
  }
}

/** A prefix is not enough: `https://a.example` does not hold `https://a.example.org`. */
const isUnder = (url: string, base: string) =>
  url.startsWith(base) && /^($|[/?#])/.test(url.slice(base.length))

function asDraft(error: unknown): Draft {
  const message = messageOf(error)
  return { diagnostics: [{ severity: 'error', code: 'unreadable', message, line: 1, column: 1 }] }
}
