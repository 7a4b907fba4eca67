import type { PageView } from '../api/contract/pages.ts'
import { type Credentials, viewerOfToken } from '../api/embed-token.ts'
import type { WrittenView } from '../api/written-view.ts'
import type { EarlyFrame } from '../host/frame/early-frame.ts'
import { assembleHost, type BasicHost } from '../host/host.ts'
import { readAppearance } from '../host/ui/appearance.ts'
import { element } from '../host/ui/dom.ts'
import { createBackoff } from '../model/backoff.ts'
import { readsContext } from '../model/context.ts'
import { isPassing, messageOf, OrielError } from '../model/error.ts'
import type { PageModule } from '../model/page.ts'
import { onAddressChange } from './address.ts'
import type { OrielElement } from './base-element.ts'
import { Offering } from './offering.ts'
import { BASE_URL, type Place, type Source, sourceOf } from './source.ts'
import { attachIsolatedRoot, copyAppearance, onThemeChange } from './styles.ts'
import type { OrielTabs } from './tabs-element.ts'

/** How long the message about a lost draft outlives the last element. */
const LAST_MESSAGE_MS = 30_000

const NO_VIEW: PageView = { right: 'none', modules: [] }

export const embeddings = new Set<Embedding>()

/**
 * The host that a resource's `<oriel-tabs>` and `<oriel-panels>` share, so that an app's frames in
 * both can send each other messages. It fetches the modules, and ends with its last element.
 */
export class Embedding {
  readonly place: Place
  /** This is outside the body, which some routers replace. */
  readonly #overlays = document.documentElement.appendChild(element('div'))
  readonly slots = {
    tabs: element('div', { class: 'tabs' }),
    panels: element('div', { class: 'panels' }),
    overlays: attachIsolatedRoot(this.#overlays),
  }
  readonly host: BasicHost
  modules: PageModule[] = []
  readonly #elements = new Map<OrielElement['slotName'], OrielElement>()
  readonly #earlyFrames: EarlyFrame[] = []
  readonly #lifetime = new AbortController()
  readonly #source: Source
  readonly #offering = new Offering((error) => this.report(error))
  readonly #retry = createBackoff(() => this.refresh())
  #view = NO_VIEW
  /** The view that came in the page's HTML, until it is shown. */
  #writtenView: PageView | undefined
  #token: string | null = null
  #stopWatching: (() => void) | undefined
  #viewer: string | undefined
  #refreshes = 0
  #lastError: string | undefined

  static join(place: Place, joining: OrielElement): Embedding {
    const embedding =
      [...embeddings].find(
        (other) => other.isFor(joining) && !other.#elements.has(joining.slotName),
      ) ?? new Embedding(place, joining)
    embedding.#elements.set(joining.slotName, joining)
    embedding.#takeOver(joining)
    onThemeChange(joining, () => embedding.show(), embedding.#lifetime.signal)
    return embedding
  }

  constructor(place: Place, first: OrielElement) {
    this.place = place
    this.#source = sourceOf(place, () => this.#credentials())
    const tabs = () => this.#elements.get('tabs') as OrielTabs
    this.host = assembleHost({
      slots: this.slots,
      headStarts: this.#earlyFrames,
      appearance: readAppearance(first),
      onFault: (message) => this.report(new OrielError('internal', message)),
      driver: {
        ...this.#source.driver,
        setRoute: ({ module }, ...move) => tabs().go(module.id, ...move),
        linkTo: ({ module }, route) => tabs().linkTo(module.id, route),
        navigate: async (path) => {
          if (!(await this.host.confirmLeaving())) return false
          if (this.#holder?.fire('navigate', { path })) location.assign(path)
          return true
        },
      },
    }).host
    this.host.store.subscribe(() => this.#elements.get('tabs')?.draw(this))
    onAddressChange(() => this.show(), this.#lifetime.signal)
    embeddings.add(this)
  }

  /** Takes what `GET /api/v1/embed` has written into an element, as `boot.ts` explains. */
  #takeOver(joining: OrielElement): void {
    const { headStart, dataset, slotName } = joining
    if (!dataset.view) return
    const written: WrittenView = JSON.parse(dataset.view)
    delete dataset.view
    if (this.isFor(written)) this.#writtenView = written.view
    if (!headStart) return
    this.slots[slotName] = headStart.slot
    this.#earlyFrames.push(...headStart.frames)
  }

  /** The element whose token is used for both elements. */
  get #holder(): OrielElement | undefined {
    const elements = [...this.#elements.values()]
    return elements.find(({ token, renewToken }) => token ?? renewToken) ?? elements[0]
  }

  /** An element that waits for a draft before it moves on has the next resource's token already. */
  #credentials(): Credentials {
    const holder = this.#holder
    if (!holder || !this.isFor(holder)) return { token: this.#token }
    this.#token = holder.token
    return holder
  }

  isFor({ place }: { place?: Place }): boolean {
    return JSON.stringify(place) === JSON.stringify(this.place)
  }

  report(error: unknown): void {
    this.#holder?.report(error)
  }

  /** Follows a change to an element. Only the forge's context is read by the registry. */
  update(refetch: boolean): void {
    const elements = [...this.#elements.values()]
    if (elements.every((other) => this.isFor(other))) this.#offering.readFrom(elements)
    if (this.#view.product) this.show()
    if (refetch || this.place.resource.owner) void this.refresh()
  }

  leave({ slotName }: OrielElement): void {
    this.#elements.delete(slotName)
    this.slots[slotName].remove()
    this.show()
    if (this.#elements.size > 0) return
    embeddings.delete(this)
    this.#lifetime.abort()
    this.#retry.reset()
    this.#unwatch()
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
      const { resource, location, list } = this.place
      const loading = resource.owner ? undefined : this.#offering.load()
      // If the download fails, it is reported below, once the frames that need none have started.
      const settled = loading?.catch(() => {})
      const [view] = await Promise.all([
        this.#writtenView ??
          this.#source.view(resource, { location, context: this.#contextForRegistry }),
        this.#elements.get('tabs')?.prepare(),
        this.#writtenView?.modules.some(readsContext) && settled,
      ])
      if (!isLatest()) return
      this.#writtenView = undefined
      hasModules = true
      const viewer = list ? this.place.right : viewerOfToken(this.#credentials().token)
      if (viewer !== this.#viewer) this.#unwatch()
      this.#view = view
      this.#viewer = viewer
      this.show()
      const [late] = await Promise.all([import('./late.ts'), loading?.then(() => this.show())])
      if (!isLatest()) return
      late.followUsualTab(this, this.#elements.get('tabs'), this.#lifetime.signal)
      const { send } = this.#source
      const options = { token: () => this.#credentials().token, onStorage: this.host.checkStorage }
      if (send)
        this.#stopWatching ??= late.watchChanges(BASE_URL, resource, () => this.refresh(), options)
      const optedIn = [...this.#elements.values()].find((other) => other.hasAttribute('user-apps'))
      if (optedIn && send)
        await (await import('./user-apps.ts')).syncUserApps(send, this.host, optedIn.nonce)
      await late.loadMethods(Boolean(view.product))
      if (view.product) late.checkPlace(this.place, view.product, [...this.#elements.keys()])
      this.#lastError = undefined
      this.#retry.reset()
    } catch (error) {
      if (isLatest()) this.#fail(error, hasModules)
    }
  }

  show(): void {
    const holder = this.#holder
    // The host would remove any early frame that its first page lacks.
    if (!holder || this.#writtenView) return
    const appearance = readAppearance(holder, holder.closest<HTMLElement>('[lang]')?.lang)
    copyAppearance(this.#overlays, holder, appearance.tokens)
    this.host.setAppearance(appearance)
    const { resource, location } = this.place
    const page = this.#offering.applyTo({
      ...this.#view,
      resource,
      viewer: this.#viewer,
      showsPanels: true,
    })
    this.modules = page.modules
    this.host.show({
      ...page,
      modules: page.modules.filter(
        ({ type, location }) => location || this.#elements.has(`${type}s` as 'tabs'),
      ),
      ...this.#elements.get('tabs')?.draw(this),
    })
    if (location)
      import('./links.ts').then(({ drawLinks }) => drawLinks(this), this.#retry.schedule)
    if ('Turbo' in window)
      import('./turbo.ts').then(({ guardTurbo }) => guardTurbo(), this.#retry.schedule)
  }

  get #contextForRegistry(): string | undefined {
    const { context } = this.#offering
    return this.place.resource.owner && Object.keys(context)[0] && JSON.stringify(context)
  }

  #unwatch(): void {
    this.#stopWatching?.()
    this.#stopWatching = undefined
  }

  /** The apps leave the page only if the registry has refused the call for the modules. */
  #fail(error: unknown, hasModules: boolean): void {
    const { code } = error as { code?: string }
    const message = messageOf(error)
    if (isPassing(error) || code === 'token-expired') {
      this.#retry.schedule()
    } else if (!hasModules) {
      this.#view = NO_VIEW
      this.show()
    }
    if (message !== this.#lastError) this.report(error)
    this.#lastError = message
  }
}
