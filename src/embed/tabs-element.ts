import type { Page, PageModule } from '../host/index.ts'
import { element } from '../host/ui/dom.ts'
import { OrielElement } from './base-element.ts'
import { linkedTab, linkTo, type UrlPart } from './deep-link.ts'
import type { Embedding } from './embedding.ts'
import { PageBar } from './page-bar.ts'

/** `<oriel-tabs>` shows the apps' tabs in a bar of its own, or in the one that `bar` selects. */
export class OrielTabs extends OrielElement {
  readonly kind = 'tabs'
  readonly #nav = this.root.appendChild(element('nav', { 'aria-label': 'Apps' }))
  readonly #pageBar = new PageBar(this)
  readonly #links = new Map<string, HTMLAnchorElement>()

  get #urlPart(): UrlPart {
    return this.getAttribute('links') === 'fragment' ? 'hash' : 'search'
  }

  go(id: string, route?: string, { replace = false } = {}): void {
    const href = linkTo(this.#urlPart, id, route)
    if (replace || href === location.href) history.replaceState(history.state, '', href)
    else history.pushState(history.state, '', href)
    this.embedding?.show()
  }

  override draw(embedding?: Embedding): Partial<Page> {
    const modules =
      embedding?.modules.filter(
        ({ type, location }) => type === 'tab' && location === embedding.pageLocation.location,
      ) ?? []
    const { routes = {}, badges = {} } = embedding?.host.store.getState() ?? {}
    const bar = this.#pageBar.element
    const linked = linkedTab(this.#urlPart)
    // Open the first app's tab by default, unless the page's own bar supplies a default tab.
    const first = !bar && modules[0] ? { id: modules[0].id, route: '/' } : undefined
    const tab = modules.some(({ id }) => id === linked?.id) ? linked : first

    for (const [id, link] of this.#links) {
      if (modules.some((module) => module.id === id)) continue
      link.remove()
      this.#links.delete(id)
    }
    for (const module of modules) {
      const { id, label } = module
      const link = this.#links.get(id) ?? (bar ?? this.#nav).appendChild(this.#createLink(module))
      const badge = badges[id]
      const text = badge ? `${label} (${badge})` : label
      if (link.textContent !== text) link.textContent = text
      link.href = linkTo(this.#urlPart, id, routes[id])
      link.ariaCurrent = id === tab?.id ? 'page' : null
    }
    this.#pageBar.mark(this.#links.get(tab?.id ?? ''))
    return { tab }
  }

  #createLink({ id, app }: PageModule): HTMLAnchorElement {
    const link = element('a', { title: app.name, class: this.getAttribute('link-class') ?? '' })
    link.onpointerenter = link.onfocus = () => this.embedding?.host.warm(id)
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return
      event.preventDefault()
      this.go(id, this.embedding?.host.store.getState().routes[id])
    }
    this.#links.set(id, link)
    return link
  }
}
