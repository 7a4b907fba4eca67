import { unwatchFile, watchFile } from 'node:fs'
import type { MiddlewareHandler } from 'hono'
import type { Draft, WatchedAppState } from '../../api/contract/preview.ts'
import { findFile, redirectToSdk, replaceDefaultOrigin, sendFile } from '../../demo/static-site.ts'
import type { App } from '../../model/app.ts'
import { messageOf } from '../../model/error.ts'
import { parseUrl, withoutCredentials } from '../../model/urls.ts'
import { mayBeRoute, routedModules, withBase } from '../../server/lib/http/route-page.ts'
import { readDraft } from '../../server/pages/preview/draft.ts'
import { isUrl, openSource } from '../descriptor-source.ts'
import { placesOf } from '../project.ts'
import { type DevInput, locate } from './input.ts'
import { announceEdit, type DevDeps, install } from './install.ts'
import type { OwnRepos } from './own-repos.ts'

const STATIC_SITE = 'app.localhost'
/** Unlike file events, polling works however an editor saves, and on every file system. */
const POLL_MS = 250

/** The app under development, which is installed again whenever its descriptor changes. */
export class WatchedApp {
  development: WatchedAppState
  readonly #input: DevInput
  readonly #ownRepos: OwnRepos
  /** The folder that is served as the app's site, if one is. A build may move it. */
  #folder: string | undefined
  readonly #servedFiles = new Set<string>()
  #installed: App | undefined
  #timer: NodeJS.Timeout | undefined
  #refreshing: Promise<void> | undefined

  constructor(devInput: DevInput, ownRepos: OwnRepos) {
    this.#input = devInput
    this.#ownRepos = ownRepos
    const { input } = devInput
    this.development = {
      source: isUrl(input) ? withoutCredentials(input) : input,
      diagnostics: [],
      edits: 0,
    }
  }

  async start(deps: DevDeps): Promise<void> {
    await this.#refresh(deps)
    const refresh = () => {
      this.#refreshing ??= this.#refresh(deps).finally(() => {
        this.#refreshing = undefined
      })
    }
    // A URL is polled less often, so that its server's log does not fill with these requests.
    this.#timer = setInterval(refresh, isUrl(this.#input.input) ? 8 * POLL_MS : POLL_MS)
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
      const host = new URL(deps.settings.origin)
      const sdk = redirectToSdk(c, host)
      if (sdk) return sdk
      const named = await this.#fileAt(pathname)
      const routePage = !named && mayBeRoute(c) ? await this.#findRoutePage() : undefined
      const file = routePage?.file ?? named
      if (file && !this.#servedFiles.has(file)) {
        this.#servedFiles.add(file)
        watchFile(file, { interval: POLL_MS, persistent: false }, onEdit)
      }
      const response = await sendFile(c, file, host)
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
      await install(deps, app, this.#installed, await this.#ownRepos.owners())
      this.#installed = app
    }
    await this.#change(deps, { app, diagnostics })
  }

  #change(deps: DevDeps, change: Partial<WatchedAppState>): Promise<void> {
    this.development = { ...this.development, ...change }
    return announceEdit(deps)
  }

  async #read(host: URL): Promise<Draft> {
    const { appUrl, product } = this.#input
    const { descriptor, project, site } = await locate(this.#input)
    const { name, bytes, url } = await openSource(descriptor)
    this.development = { ...this.development, source: name }
    const localOrigin = appUrl ?? `http://${STATIC_SITE}:${host.port}`
    const { app, diagnostics } = readDraft(bytes, url ?? `${localOrigin}/`, {
      hostUrl: host.origin,
      products: product ? [product] : [],
      requiredProduct: product?.key,
    })
    // In development everything is on plain http, so that warning says nothing.
    const draft = { diagnostics: diagnostics.filter(({ code }) => code !== 'plain-http') }
    if (!app) return draft

    const written: App = JSON.parse(replaceDefaultOrigin(JSON.stringify(app), host))
    const home = homeOf(written)
    const places = site ? [site] : project ? placesOf(project) : []
    const pages = await Promise.all(places.map((place) => home && findFile(place, home.path)))
    const folder = places.find((_, index) => pages[index])
    this.#folder = folder ?? places.at(-1)
    const isServedLocally = home && (appUrl ?? folder)
    return { ...draft, app: isServedLocally ? relocate(written, home.base, localOrigin) : written }
  }
}

/** An app's published address, and the path of its first page or asset under that. */
function homeOf(app: App) {
  const first = [...app.modules, ...app.assets][0]?.url
  if (!first) return undefined
  const declared = app.baseUrl?.replace(/\/$/, '')
  const base = declared && isUnder(first, declared) ? declared : new URL(first).origin
  return { base, path: first.slice(base.length).replace(/[?#].*/, '') }
}

/** Moves an app from its published address to the author's server, or to its folder's site. */
const relocate = (app: App, base: string, localOrigin: string): App =>
  JSON.parse(JSON.stringify(app), (_, value) =>
    typeof value === 'string' && isUnder(value, base)
      ? localOrigin + value.slice(base.length)
      : value,
  )

/** A prefix is not enough: `https://a.example` does not hold `https://a.example.org`. */
const isUnder = (url: string, base: string) =>
  url.startsWith(base) && /^($|[/?#])/.test(url.slice(base.length))

function asDraft(error: unknown): Draft {
  const message = messageOf(error)
  return { diagnostics: [{ severity: 'error', code: 'unreadable', message, line: 1, column: 1 }] }
}
