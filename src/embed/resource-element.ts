import type { Credentials } from '../api/embed-token.ts'
import { messageOf } from '../model/error.ts'
import { type Resource, resourceIn } from '../model/resource.ts'

const RESOURCE_ATTRIBUTES = ['kind', 'resource', 'repo', 'profile']

/** What all of the elements share: which resource they are about, and who is looking. */
export abstract class ResourceElement extends HTMLElement implements Credentials {
  static observedAttributes = [...RESOURCE_ATTRIBUTES, 'token']
  // `declare` emits no field, which would overwrite a value set before the element was upgraded.
  declare renewToken?: () => Promise<string>
  #usedToken: string | null = null

  constructor() {
    super()
    this.adoptEarly('token')
  }

  get token(): string | null {
    return this.getAttribute('token')
  }

  set token(token: string | null) {
    if (token) this.setAttribute('token', token)
    else this.removeAttribute('token')
  }

  /** No property is named after `kind` or `resource`, so that frameworks set those as attributes. */
  get shows(): Resource | undefined {
    const resource = this.read('resource') ?? this.read('repo') ?? this.read('profile')
    return resource ? resourceIn({ kind: this.read('kind'), resource }) : undefined
  }

  connectedCallback(): void {
    this.sync()
  }

  disconnectedCallback(): void {
    this.sync()
  }

  /** With this, `moveBefore` moves the element without ending its frames or dialogs. */
  connectedMoveCallback(): void {}

  attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    // A token is good for one resource. If the page sets none with the next, `renewToken` is asked.
    const hasMoved = old && old !== value && RESOURCE_ATTRIBUTES.includes(name)
    if (hasMoved && this.renewToken && this.token === this.#usedToken) this.token = null
    queueMicrotask(() => {
      this.#usedToken = this.token
    })
    this.sync()
  }

  /** Fires `oriel-NAME`. Returns false if the page has called `preventDefault`. */
  fire(name: string, detail: object): boolean {
    const options = { detail, bubbles: true, cancelable: true, composed: true }
    return this.dispatchEvent(new CustomEvent(`oriel-${name}`, options))
  }

  /** Fires `oriel-error`, and writes to the console unless the page prevents that. */
  report(error: unknown): void {
    const { code } = error as { code?: string }
    const message = messageOf(error)
    if (this.fire('error', { code, message })) console.error(`Oriel: ${message}`)
  }

  /** Brings what the element shows into line with its attributes, once the page has set them all. */
  protected abstract sync(): void

  protected read(attribute: string): string | undefined {
    return this.getAttribute(attribute) || undefined
  }

  /** A property that the page set before the element was upgraded hides its accessor. */
  protected adoptEarly(...properties: string[]): void {
    for (const name of properties) {
      const early = Object.getOwnPropertyDescriptor(this, name)
      if (early && Reflect.deleteProperty(this, name)) Reflect.set(this, name, early.value)
    }
  }
}
