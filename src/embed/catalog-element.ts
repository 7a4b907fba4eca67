import { createBackoff } from '../model/backoff.ts'
import { ResourceElement } from './resource-element.ts'

/** `<oriel-catalog>` is an admin's screen. Its code holds React, so only its own pages load that. */
export class OrielCatalog extends ResourceElement {
  readonly #retry = createBackoff(() => this.sync())

  protected sync(): void {
    import('./catalog.tsx').then(({ drawCatalog }) => drawCatalog(this), this.#retry.schedule)
  }
}
