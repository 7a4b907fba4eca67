import type { EarlyFrame } from '../host/frame/early-frame.ts'
import type { Page, ProductMethods } from '../host/index.ts'
import { Embedding } from './embedding.ts'
import { ResourceElement } from './resource-element.ts'
import type { Place } from './source.ts'
import { attachIsolatedRoot } from './styles.ts'

/** What `<oriel-tabs>` and `<oriel-panels>` share: the place whose apps they show, and its context. */
export abstract class OrielElement extends ResourceElement {
  static override observedAttributes = [
    ...ResourceElement.observedAttributes,
    ...['location', 'context', 'apps', 'right', 'bar', 'content'],
  ]
  abstract readonly slotName: 'tabs' | 'panels'
  /** What the boot script has made before this element was defined. A field would overwrite it. */
  declare headStart?: { slot: HTMLDivElement; frames: EarlyFrame[] }
  protected readonly root = attachIsolatedRoot(this)
  protected embedding: Embedding | undefined
  #context: unknown
  #methods: ProductMethods | undefined
  #cancelMove: (() => void) | undefined
  /** Undefined unless a `sync` is queued. */
  #mustRefetch: boolean | undefined

  constructor() {
    super()
    this.adoptEarly('context', 'methods')
  }

  /** What the page is about, as an object or as JSON. Set it again after changing it. */
  get context(): unknown {
    return this.#context
  }

  set context(context: unknown) {
    this.#context = context
    this.sync({ refetch: false })
  }

  get methods(): ProductMethods | undefined {
    return this.#methods
  }

  set methods(methods: ProductMethods | undefined) {
    this.#methods = methods
    this.sync({ refetch: false })
  }

  get place(): Place | undefined {
    const resource = this.shows
    const [location, list, right] = ['location', 'apps', 'right'].map((name) => this.read(name))
    return resource && { resource, location, list, right }
  }

  override disconnectedCallback(): void {
    this.#leave()
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    // An attribute that was there before the upgrade must not replace a property set since.
    if (name === 'context' && (old !== null || !this.#context)) this.#context = value
    super.attributeChangedCallback(name, old, value)
  }

  /** For a router's guard. Asks the viewer about unsaved changes, and is true if they may be lost. */
  async confirmLeaving(): Promise<boolean> {
    return this.embedding?.host.confirmLeaving() ?? true
  }

  /** Sends one of the product's events to this element's apps. A fault is reported as `oriel-error`. */
  emit(name: string, data?: unknown): void {
    const { embedding } = this
    embedding?.host.emit(name, data).catch((error) => embedding.report(error))
  }

  /** Loads any code that the element's attributes call for. */
  async prepare(): Promise<void> {}

  /** Draws the element's own UI, and returns the fields of the `Page` that the element decides. */
  draw(_embedding?: Embedding): Partial<Page> {
    return {}
  }

  /** Joins the right embedding in a microtask, after the page's script has set all attributes. */
  protected sync({ refetch = true } = {}): void {
    const isQueued = this.#mustRefetch !== undefined
    this.#mustRefetch ||= refetch
    if (isQueued) return
    queueMicrotask(() => {
      const refetch = Boolean(this.#mustRefetch)
      this.#mustRefetch = undefined
      this.#cancelMove?.()
      if (!this.embedding) this.#join()
      else if (this.embedding.isFor(this)) this.embedding.update(refetch)
      else this.#cancelMove = this.embedding.host.postpone(() => this.#join())
    })
  }

  #join(): void {
    this.#leave()
    const { place } = this
    if (!this.isConnected || !place) return
    this.embedding = Embedding.join(place, this)
    const slot = this.embedding.slots[this.slotName]
    // The boot script's slot is in place, and appending it again would reload its frames.
    if (!slot.parentNode) this.root.append(slot)
    this.embedding.update(true)
  }

  #leave(): void {
    this.#cancelMove?.()
    this.embedding?.leave(this)
    this.embedding = undefined
    this.draw()
  }
}
