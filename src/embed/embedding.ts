import { createBridgeClient } from '../api/bridge-client.ts'
import { watchChanges } from '../api/live.ts'
import { createPageClient } from '../api/page-client.ts'
import { createHost, type Host } from '../host/host.ts'
import { readAppearance } from '../host/ui/appearance.ts'
import { element } from '../host/ui/dom.ts'
import { createBackoff } from '../model/backoff.ts'
import { isPassing, messageOf } from '../model/error.ts'
import type { PageLocation, PageModule } from '../model/page.ts'
import { resourceNamed } from '../model/target.ts'
import { onAddressChange } from './address.ts'
import type { OrielElement } from './base-element.ts'
import { BASE_URL, connectRegistry, type TokenHolder, viewerOfToken } from './registry.ts'
import { attachIsolatedRoot, copyAppearance, onThemeChange } from './styles.ts'
import type { OrielTabs } from './tabs-element.ts'

/** How long the message about a lost draft outlives the last element. */
const LAST_MESSAGE_MS = 30_000

export const embeddings = new Set<Embedding>()

/**
 * The host that a resource's `<oriel-tabs>` and `<oriel-panels>` share, so that an app's frames in
 * both can send each other messages. It fetches the modules, and ends with its last element.
 */
export class Embedding {
  readonly name: string
  readonly pageLocation: PageLocation
  readonly slots = {
    tabs: element('div', { class: 'tabs' }),
    panels: element('div', { class: 'panels' }),
  }
  readonly host: Host
  modules: PageModule[] = []
  readonly #elements = new Map<OrielElement['kind'], OrielElement>()
  /** This is outside the body, which some routers replace. */
  readonly #overlays = document.documentElement.appendChild(element('div'))
  readonly #lifetime = new AbortController()
  readonly #send = connectRegistry(() => this.#credentials())
  readonly #retry = createBackoff(() => this.refresh())
  #token: string | null = null
  #stopWatching: (() => void) | undefined
  #viewer: string | undefined
  #refreshes = 0
  #lastError: string | undefined

  static join(name: string, joining: OrielElement): Embedding {
    const embedding =
      [...embeddings].find((other) => other.isFor(joining) && !other.#elements.has(joining.kind)) ??
      new Embedding(name, joining)
    embedding.#elements.set(joining.kind, joining)
    onThemeChange(joining, () => embedding.show(), embedding.#lifetime.signal)
    return embedding
  }

  constructor(name: string, first: OrielElement) {
    this.name = name
    this.pageLocation = first.spot
    const client = createBridgeClient(this.#send)
    this.host = createHost({
      slots: { ...this.slots, overlays: attachIsolatedRoot(this.#overlays) },
      appearance: readAppearance(first),
      driver: {
        ...client,
        probe: (caller, query) => client.probe(caller, { ...query, embedder: location.origin }),
        setRoute: ({ module }, ...move) =>
          (this.#elements.get('tabs') as OrielTabs).go(module.id, ...move),
        navigate: async (path) => {
          if (!(await this.host.confirmLeaving())) return false
          if (this.#holder?.fire('navigate', { path })) location.assign(path)
          return true
        },
      },
    })
    this.host.store.subscribe(() => this.#elements.get('tabs')?.draw(this))
    onAddressChange(() => this.show(), this.#lifetime.signal)
    embeddings.add(this)
  }

  /** The element whose token is used for both elements. */
  get #holder(): OrielElement | undefined {
    const elements = [...this.#elements.values()]
    return elements.find(({ token, renewToken }) => token ?? renewToken) ?? elements[0]
  }

  /** An element that waits for a draft before it moves on has the next resource's token already. */
  #credentials(): TokenHolder {
    const holder = this.#holder
    if (!holder || !this.isFor(holder)) return { token: this.#token }
    this.#token = holder.token
    return holder
  }

  isFor({ shows, spot }: OrielElement): boolean {
    return shows === this.name && JSON.stringify(spot) === JSON.stringify(this.pageLocation)
  }

  leave({ kind }: OrielElement): void {
    this.#elements.delete(kind)
    this.slots[kind].remove()
    this.show()
    if (this.#elements.size > 0) return
    embeddings.delete(this)
    this.#lifetime.abort()
    this.#retry.reset()
    this.#stopWatching?.()
    const end = () => {
      this.host.destroy()
      this.#overlays.remove()
    }
    // A dialog with a draft can outlive the elements.
    this.host.postpone(() => {
      const losesDraft = this.host.hasUnsavedChanges()
      this.host.show(undefined)
      if (losesDraft) setTimeout(end, LAST_MESSAGE_MS)
      else end()
    })
  }

  async refresh(): Promise<void> {
    const refreshId = ++this.#refreshes
    const isLatest = () => refreshId === this.#refreshes && !this.#lifetime.signal.aborted
    let hasModules = false
    try {
      const client = createPageClient(this.#send)
      const [{ modules }] = await Promise.all([
        client.pageView(resourceNamed(this.name), this.pageLocation),
        this.#elements.get('tabs')?.prepare(),
      ])
      if (!isLatest()) return
      hasModules = true
      const viewer = viewerOfToken(this.#credentials().token)
      if (!this.#stopWatching || viewer !== this.#viewer) this.#watch()
      this.modules = modules
      this.#viewer = viewer
      this.show()
      const optedIn = [...this.#elements.values()].find((other) => other.hasAttribute('user-apps'))
      if (optedIn)
        await (await import('./user-apps.ts')).syncUserApps(this.#send, this.host, optedIn.nonce)
      this.#lastError = undefined
      this.#retry.reset()
    } catch (error) {
      if (isLatest()) this.#fail(error, hasModules)
    }
  }

  show(): void {
    const holder = this.#holder
    if (!holder) return
    const appearance = readAppearance(holder, holder.closest<HTMLElement>('[lang]')?.lang)
    copyAppearance(this.#overlays, holder, appearance.tokens)
    this.host.setAppearance(appearance)
    this.host.show({
      resource: resourceNamed(this.name),
      viewer: this.#viewer,
      modules: this.modules.filter(
        ({ type, location }) => location || this.#elements.has(`${type}s` as 'tabs'),
      ),
      showsPanels: true,
      ...this.#elements.get('tabs')?.draw(this),
    })
    if (this.pageLocation.location)
      import('./links.ts').then(({ drawLinks }) => drawLinks(this), this.#retry.schedule)
    if ('Turbo' in window)
      import('./turbo.ts').then(({ guardTurbo }) => guardTurbo(), this.#retry.schedule)
  }

  #watch(): void {
    this.#stopWatching?.()
    this.#stopWatching = watchChanges(
      BASE_URL,
      resourceNamed(this.name),
      () => this.refresh(),
      () => this.#credentials().token,
    )
  }

  /** The apps leave the page only if the registry has refused the call for the modules. */
  #fail(error: unknown, hasModules: boolean): void {
    const { code } = error as { code?: string }
    const message = messageOf(error)
    if (isPassing(error) || code === 'token-expired') {
      this.#retry.schedule()
    } else if (!hasModules) {
      this.modules = []
      this.show()
    }
    if (message !== this.#lastError && this.#holder?.fire('error', { code, message }))
      console.error(`Oriel: ${message}`)
    this.#lastError = message
  }
}
