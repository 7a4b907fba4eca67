import { withDrafts } from '../host/frame/runtime.ts'
import type { Page, PageModule } from '../host/index.ts'
import type { OpenTab } from '../host/page/tabs.ts'
import { button, element } from '../host/ui/dom.ts'
import { productRouter, writeHistory } from './address.ts'
import { OrielElement } from './base-element.ts'
import { LINK_ATTRIBUTE, linkedTab, linkTo, urlPartOf } from './deep-link.ts'
import type { Embedding } from './embedding.ts'
import { opensElsewhere } from './guard-leaving.ts'
import type { PageBar } from './page-bar.ts'

/** How long a product's router may take to write a route before the address counts again. */
const ROUTER_TIMEOUT_MS = 1500

/** `<oriel-tabs>` shows the apps' tabs in a bar of its own, or in the one that `bar` selects. */
export class OrielTabs extends OrielElement {
  readonly slotName = 'tabs'
  readonly #nav = element('nav', { 'aria-label': 'Apps' })
  #pageBar: PageBar | undefined
  readonly #pageChanges = new MutationObserver(() => this.draw(this.embedding))
  readonly #links = new Map<string, HTMLAnchorElement>()
  readonly #reload = button('↻', () => this.embedding?.host.reloadTab(), {
    [LINK_ATTRIBUTE]: '',
    'aria-label': 'Reload this tab',
    title: 'Reload this tab',
    class: '',
  })
  /** A route that the open tab already shows, and that the product's router has yet to write. */
  #awaited: OpenTab | undefined

  constructor() {
    super()
    this.root.prepend(this.#nav)
    // It may stand in the product's bar, where none of these elements' styles apply.
    this.#reload.style.cssText =
      'border:0;background:none;color:inherit;font:inherit;cursor:pointer'
  }

  linkTo(id: string, route?: string): string {
    return linkTo(urlPartOf(this), id, route)
  }

  /** Puts a tab's route into the address, unless the product wants to do that itself. */
  go(id: string, route = '/', { replace = false } = {}): void {
    const href = this.linkTo(id, route)
    const detail = { path: href.slice(location.origin.length), replace }
    const awaited = { id, route }
    this.#awaited = awaited
    if (this.fire('route', detail)) writeHistory(href, detail.replace)
    else productRouter.writesRoutes = true
    if (this.#awaited !== awaited) return
    setTimeout(() => {
      if (this.#awaited !== awaited) return
      this.#awaited = undefined
      this.embedding?.show()
    }, ROUTER_TIMEOUT_MS)
  }

  override async prepare(): Promise<void> {
    if (!this.hasAttribute('bar')) return
    const { PageBar } = await import('./page-bar.ts')
    this.#pageBar ??= new PageBar(this)
  }

  override draw(embedding?: Embedding): Partial<Page> {
    const { routes = {}, badges = {}, drafts = [] } = embedding?.host.store.getState() ?? {}
    const modules = withDrafts(embedding?.modules ?? [], drafts).filter(
      ({ type, location }) => type === 'tab' && location === embedding?.place.location,
    )
    const tab = this.#openTab(modules)

    for (const [id, link] of this.#links) {
      if (modules.some((module) => module.id === id)) continue
      link.remove()
      this.#links.delete(id)
    }
    const controls: HTMLElement[] = modules.map((module) => {
      const { id, label } = module
      const link = this.#links.get(id) ?? this.#createLink(module)
      const badge = badges[id]
      const text = badge ? `${label} (${badge})` : label
      if (link.textContent !== text) link.textContent = text
      link.href = this.linkTo(id, routes[id])
      link.ariaCurrent = id === tab?.id ? 'page' : null
      return link
    })
    if (controls.some(({ isConnected }) => !isConnected) || !tab) this.#reload.remove()
    if (tab) controls.push(this.#reload)
    if (!this.#pageBar?.draw(controls, this.#links.get(tab?.id ?? '')))
      this.#nav.append(...controls.filter(({ parentNode }) => parentNode !== this.#nav))

    // This also forgets the changes that were made just now.
    this.#pageChanges.disconnect()
    if (embedding && this.hasAttribute('bar'))
      this.#pageChanges.observe(document, { childList: true, subtree: true })
    return { tab }
  }

  #openTab(modules: PageModule[]): OpenTab | undefined {
    const linked = linkedTab(urlPartOf(this))
    // The first app's tab is the default, unless the page's own bar supplies one.
    const first = modules[0] && !this.hasAttribute('bar') && { id: modules[0].id, route: '/' }
    const tab = modules.some(({ id }) => id === linked?.id) ? linked : first || undefined
    if (tab?.id !== this.#awaited?.id) return tab
    if (tab?.route === this.#awaited?.route) this.#awaited = undefined
    return this.#awaited ?? tab
  }

  #createLink({ id, app }: PageModule): HTMLAnchorElement {
    const link = element('a', {
      [LINK_ATTRIBUTE]: '',
      title: app.name,
      class: this.getAttribute('link-class') ?? '',
    })
    link.onpointerenter = link.onfocus = () => this.embedding?.host.warm(id)
    link.onclick = (event) => {
      if (opensElsewhere(event)) return
      event.preventDefault()
      const route = this.embedding?.host.store.getState().routes[id]
      this.go(id, route, { replace: this.linkTo(id, route) === location.href })
    }
    this.#links.set(id, link)
    return link
  }
}
