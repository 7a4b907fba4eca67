import type { Asset } from '../../model/app.ts'
import { createBackoff } from '../../model/backoff.ts'
import { EARLY_STYLE, mediaFor, styleAttributes } from '../../model/user-assets.ts'
import { element } from '../ui/dom.ts'
import { attach, type OnFailure } from './loading.ts'

/** One stylesheet of a user app. A link that the page began with is taken over as it is. */
export class UserStyle {
  readonly #asset: Asset
  readonly #retry = createBackoff(() => this.#loadAgain())
  #link: HTMLLinkElement
  /** A failed link stays until the next one has ended, since only its `@import` may have failed. */
  #failed: HTMLLinkElement | undefined

  constructor(asset: Asset, nonce: string, onFailure: OnFailure) {
    this.#asset = asset
    this.#link =
      [...document.querySelectorAll<HTMLLinkElement>(`[${EARLY_STYLE}]`)].find(
        (early) => early.getAttribute('href') === asset.url,
      ) ?? element('link', { ...styleAttributes(asset), nonce })
    const fail = () => {
      onFailure(asset)
      this.#retry.schedule()
    }
    if (this.#link.getAttribute(EARLY_STYLE) === 'error') fail()
    else this.#link.onerror = fail
    this.#link.removeAttribute(EARLY_STYLE)
  }

  apply(path: string): void {
    for (const link of [this.#link, this.#failed])
      if (link) link.media = mediaFor(this.#asset, path)
    if (!this.#link.isConnected) attach(this.#link)
  }

  remove(): void {
    this.#retry.reset()
    this.#link.onerror = null
    this.#link.remove()
    this.#failed?.remove()
  }

  #loadAgain(): void {
    const failed = this.#link
    this.#failed = failed
    this.#link = failed.cloneNode() as HTMLLinkElement
    this.#link.onload = () => failed.remove()
    this.#link.onerror = () => {
      failed.remove()
      this.#retry.schedule()
    }
    failed.after(this.#link)
  }
}
