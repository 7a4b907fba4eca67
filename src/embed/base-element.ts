import type { Page } from '../host/index.ts'
import type { PageLocation } from '../model/page.ts'
import { Embedding } from './embedding.ts'
import type { TokenHolder } from './registry.ts'
import { attachIsolatedRoot } from './styles.ts'

/** What `<oriel-tabs>` and `<oriel-panels>` share: which resource they show, and to whom. */
export abstract class OrielElement extends HTMLElement implements TokenHolder {
  static observedAttributes = ['repo', 'profile', 'token', 'location', 'context', 'bar', 'content']
  abstract readonly kind: 'tabs' | 'panels'
  // `declare` emits no field, which would overwrite a value set before the element was upgraded.
  declare renewToken?: () => Promise<string>
  protected readonly root = attachIsolatedRoot(this)
  protected embedding: Embedding | undefined
  #cancelMove: (() => void) | undefined

  constructor() {
    super()
    // A framework may have set `token` before the element was upgraded, which hides the accessor.
    const early = Object.getOwnPropertyDescriptor(this, 'token')
    if (early && Reflect.deleteProperty(this, 'token')) this.token = early.value
  }

  get token(): string | null {
    return this.getAttribute('token')
  }

  set token(token: string | null) {
    if (token) this.setAttribute('token', token)
    else this.removeAttribute('token')
  }

  /** The resource's name. */
  get shows(): string | null {
    return this.getAttribute('repo') ?? this.getAttribute('profile')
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

  /** With this, `moveBefore` moves the element without ending its frames. */
  connectedMoveCallback(): void {}

  attributeChangedCallback(): void {
    this.#sync()
  }

  /** For a router's guard. Asks the viewer about unsaved changes, and is true if they may be lost. */
  async confirmLeaving(): Promise<boolean> {
    return this.embedding?.host.confirmLeaving() ?? true
  }

  /** Fires `oriel-NAME`. Returns false if the page has called `preventDefault`. */
  fire(name: string, detail: object): boolean {
    const options = { detail, bubbles: true, cancelable: true, composed: true }
    return this.dispatchEvent(new CustomEvent(`oriel-${name}`, options))
  }

  /** Loads any code that the element's attributes call for. */
  async prepare(): Promise<void> {}

  /** Draws the element's own UI, and returns the fields of the `Page` that the element decides. */
  draw(_embedding?: Embedding): Partial<Page> {
    return {}
  }

  /** Joins the right embedding in a microtask, after the page's script has set all attributes. */
  #sync(): void {
    queueMicrotask(() => {
      this.#cancelMove?.()
      if (!this.embedding) this.#join()
      else if (this.embedding.isFor(this)) void this.embedding.refresh()
      else this.#cancelMove = this.embedding.host.postpone(() => this.#join())
    })
  }

  #join(): void {
    this.#leave()
    if (!this.isConnected || !this.shows) return
    this.embedding = Embedding.join(this.shows, this)
    this.root.append(this.embedding.slots[this.kind])
    void this.embedding.refresh()
  }

  #leave(): void {
    this.#cancelMove?.()
    this.embedding?.leave(this)
    this.embedding = undefined
    this.draw()
  }
}
