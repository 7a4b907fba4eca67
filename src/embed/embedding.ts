import { createBridgeClient } from '../api/bridge-client.ts'
import { watchChanges } from '../api/live.ts'
import { createPageClient } from '../api/page-client.ts'
import { createHost, type Host } from '../host/host.ts'
import { readAppearance } from '../host/ui/appearance.ts'
import { element } from '../host/ui/dom.ts'
import { messageOf } from '../model/error.ts'
import type { PageLocation, PageModule } from '../model/page.ts'
import { resourceNamed } from '../model/target.ts'
import type { OrielElement } from './base-element.ts'
import { BASE_URL, connectRegistry, viewerOfToken } from './registry.ts'
import { attachIsolatedRoot, copyTokens, onThemeChange } from './styles.ts'
import type { OrielTabs } from './tabs-element.ts'

const embeddings = new Set<Embedding>()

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
  readonly #overlays = document.body.appendChild(element('div'))
  readonly #lifetime = new AbortController()
  readonly #send = connectRegistry(() => this.#holder)
  #stopWatching: (() => void) | undefined
  #viewer: string | undefined
  #refreshes = 0
  #lastError: string | undefined

  static join(name: string, joining: OrielElement): Embedding {
    const embedding =
      [...embeddings].find(
        (other) => other.isFor(name, joining) && !other.#elements.has(joining.kind),
      ) ?? new Embedding(name, joining)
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
          if (this.#dispatch('navigate', { path })) location.assign(path)
          return true
        },
      },
    })
    this.host.store.subscribe(() => this.#elements.get('tabs')?.draw(this))
    addEventListener('popstate', () => this.show(), this.#lifetime)
    embeddings.add(this)
  }

  /** The element whose token is used for both elements. */
  get #holder(): OrielElement | undefined {
    const elements = [...this.#elements.values()]
    return elements.find(({ token, renewToken }) => token ?? renewToken) ?? elements[0]
  }

  isFor(name: unknown, { spot }: OrielElement): boolean {
    return name === this.name && JSON.stringify(spot) === JSON.stringify(this.pageLocation)
  }

  leave({ kind }: OrielElement): void {
    this.#elements.delete(kind)
    this.slots[kind].remove()
    this.show()
    if (this.#elements.size > 0) return
    embeddings.delete(this)
    this.#lifetime.abort()
    this.#stopWatching?.()
    this.host.destroy()
    this.#overlays.remove()
  }

  async refresh(): Promise<void> {
    const refreshId = ++this.#refreshes
    try {
      const client = createPageClient(this.#send)
      const { modules } = await client.pageView(resourceNamed(this.name), this.pageLocation)
      if (refreshId !== this.#refreshes || !this.#holder) return
      const viewer = viewerOfToken(this.#holder.token)
      if (!this.#stopWatching || viewer !== this.#viewer) this.#watch()
      this.modules = modules
      this.#viewer = viewer
      this.#lastError = undefined
      this.show()
      const optedIn = [...this.#elements.values()].find((other) => other.hasAttribute('user-apps'))
      if (optedIn)
        await (await import('./user-apps.ts')).syncUserApps(this.#send, this.host, optedIn.nonce)
    } catch (error) {
      if (refreshId === this.#refreshes) this.#fail(error)
    }
  }

  show(): void {
    const holder = this.#holder
    if (!holder) return
    const appearance = readAppearance(holder, holder.closest<HTMLElement>('[lang]')?.lang)
    copyTokens(this.#overlays, appearance.tokens)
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
      void import('./links.ts').then(({ drawLinks }) => drawLinks(this))
  }

  #watch(): void {
    this.#stopWatching?.()
    this.#stopWatching = watchChanges(
      BASE_URL,
      resourceNamed(this.name),
      () => this.refresh(),
      () => this.#holder?.token,
    )
  }

  /** The apps stay on the page during an outage, and are removed after any other error. */
  #fail(error: unknown): void {
    const { code } = error as { code?: string }
    const message = messageOf(error)
    if (code !== 'unavailable') {
      this.modules = []
      this.show()
    }
    if (message !== this.#lastError && this.#dispatch('error', { code, message }))
      console.error(`Oriel: ${message}`)
    this.#lastError = message
  }

  /** Fires an event on the element. Returns false if the page has called `preventDefault`. */
  #dispatch(name: string, detail: object): boolean {
    const event = new CustomEvent(`oriel-${name}`, { detail, bubbles: true, cancelable: true })
    return this.#holder?.dispatchEvent(event) ?? false
  }
}
