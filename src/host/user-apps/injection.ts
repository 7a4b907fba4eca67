import type { Asset } from '../../model/app.ts'
import type { UserApp } from '../../model/page.ts'
import { element } from '../ui/dom.ts'
import { appliesTo } from './pages.ts'
import { loadingAttributes, UserScript } from './script.ts'

/** The scripts and styles of one user app in this document. */
export class Injection {
  readonly app: UserApp
  readonly #styles: { asset: Asset; link: HTMLLinkElement }[]
  readonly #scripts: UserScript[]
  readonly #onFailure: (url: string) => void
  #path: string | undefined
  #loading = Promise.resolve()

  constructor(app: UserApp, nonce: string, onFailure: (url: string) => void) {
    this.app = app
    this.#onFailure = onFailure
    const ofType = (wanted: Asset['type']) => app.assets.filter(({ type }) => type === wanted)
    this.#scripts = ofType('script').map((asset) => new UserScript(asset, nonce))
    this.#styles = ofType('style').map((asset) => {
      const link = element('link', {
        rel: 'stylesheet',
        href: asset.url,
        ...loadingAttributes(asset, nonce),
      })
      link.onerror = () => onFailure(asset.url)
      return { asset, link }
    })
  }

  /** A style for other pages gets `media="not all"`, so that it keeps its place in the cascade. */
  applyStyles(path: string): void {
    for (const { asset, link } of this.#styles) {
      link.media = appliesTo(asset, path) ? 'all' : 'not all'
      if (!link.isConnected) document.body.append(link)
    }
  }

  /** An app's scripts load in order. Each app has its own queue, so a stall delays no other app. */
  applyScripts(path: string): void {
    this.#path = path
    for (const script of this.#scripts) {
      const isWanted = () => this.#path !== undefined && appliesTo(script.asset, this.#path)
      script.setWanted(isWanted())
      this.#loading = this.#loading.then(() =>
        isWanted() ? script.load(this.#onFailure) : undefined,
      )
    }
  }

  /** Removes the app's styles and scripts. Returns false if a script could not undo its changes. */
  remove(): boolean {
    const isClean = !this.#scripts.some((script) => script.needsReloadToUndo)
    this.#path = undefined
    for (const { link } of this.#styles) link.remove()
    for (const script of this.#scripts.toReversed()) script.remove()
    return isClean
  }
}
