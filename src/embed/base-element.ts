import type { Page } from '../host/index.ts'
import type { PageLocation } from '../model/page.ts'
import { Embedding } from './embedding.ts'
import type { TokenHolder } from './registry.ts'
import { attachIsolatedRoot } from './styles.ts'

/** What `<oriel-tabs>` and `<oriel-panels>` share: which resource they show, and to whom. */
export abstract class OrielElement extends HTMLElement implements TokenHolder {
  static observedAttributes = ['repo', 'profile', 'token', 'location', 'context']
  abstract readonly kind: 'tabs' | 'panels'
  // `declare` emits no field, which would overwrite a value set before the element was upgraded.
  declare renewToken?: () => Promise<string>
  protected readonly root = attachIsolatedRoot(this)
  protected embedding: Embedding | undefined

  get token(): string | null {
    return this.getAttribute('token')
  }

  set token(token: string | null) {
    if (token) this.setAttribute('token', token)
    else this.removeAttribute('token')
  }

  get spot(): PageLocation {
    const read = (name: string) => this.getAttribute(name) || undefined
    return { location: read('location'), context: read('context') }
  }

  connectedCallback(): void {
    this.#sync()
  }

  disconnectedCallback(): void {
    this.#leave()
  }

  attributeChangedCallback(): void {
    this.#sync()
  }

  /** Draws the element's own UI, and returns the fields of the `Page` that the element decides. */
  draw(_embedding?: Embedding): Partial<Page> {
    return {}
  }

  /** Joins the right embedding in a microtask, after the page's script has set all attributes. */
  #sync(): void {
    queueMicrotask(() => {
      const name = this.isConnected && (this.getAttribute('repo') ?? this.getAttribute('profile'))
      if (!this.embedding?.isFor(name, this)) this.#leave()
      if (name && !this.embedding) {
        this.embedding = Embedding.join(name, this)
        this.root.append(this.embedding.slots[this.kind])
      }
      this.embedding?.refresh()
    })
  }

  #leave(): void {
    this.embedding?.leave(this)
    this.embedding = undefined
    this.draw()
  }
}
