import type { Asset } from '../../model/app.ts'
import type { UserApp } from '../../model/page.ts'
import { appliesTo } from '../../model/user-assets.ts'
import type { OnFailure } from './loading.ts'
import { UserScript } from './script.ts'
import { UserStyle } from './style.ts'

/** The scripts and styles of one user app in this document. */
export class Injection {
  readonly app: UserApp
  readonly #styles: UserStyle[]
  readonly #scripts: UserScript[]
  #path: string | undefined
  #loading = Promise.resolve()

  constructor(app: UserApp, nonce: string, onFailure: OnFailure) {
    this.app = app
    const ofType = (wanted: Asset['type']) => app.assets.filter(({ type }) => type === wanted)
    this.#scripts = ofType('script').map((asset) => new UserScript(asset, nonce, onFailure))
    this.#styles = ofType('style').map((asset) => new UserStyle(asset, nonce, onFailure))
  }

  applyStyles(path: string): void {
    for (const style of this.#styles) style.apply(path)
  }

  /** An app's scripts load in order. Each app has its own queue, so a stall delays no other app. */
  applyScripts(path: string): void {
    this.#path = path
    for (const script of this.#scripts) {
      const isWanted = () => this.#path !== undefined && appliesTo(script.asset, this.#path)
      script.setWanted(isWanted())
      this.#loading = this.#loading.then(() => (isWanted() ? script.load() : undefined))
    }
  }

  /** Removes the app's styles and scripts. Returns false if a script could not undo its changes. */
  remove(): boolean {
    const isClean = !this.#scripts.some((script) => script.needsReloadToUndo)
    this.#path = undefined
    for (const style of this.#styles) style.remove()
    for (const script of this.#scripts.toReversed()) script.remove()
    return isClean
  }
}
