import type { Asset } from '../../model/app.ts'
import { element } from '../ui/dom.ts'

export interface UserScriptContext {
  /** Aborts at clean-up. Pass it to `addEventListener`. */
  signal: AbortSignal
}

/** What a script hands to `Oriel.userApp`. It may return its clean-up. */
export type Start = (context: UserScriptContext) => unknown

const scriptsByElement = new WeakMap<Element, UserScript>()

/** `Oriel.userApp`. The script that is executing tells whose `start` this is. */
export function registerStart(start: Start): void {
  const script = document.currentScript && scriptsByElement.get(document.currentScript)
  if (!script) throw new Error('Call Oriel.userApp() at the top level of a user app’s script.')
  script.adopt(start)
}

export function loadingAttributes({ integrity }: Asset, nonce: string): Record<string, string> {
  return {
    referrerpolicy: 'no-referrer',
    nonce,
    ...(integrity && { integrity, crossorigin: 'anonymous' }),
  }
}

/** One script of a user app. It executes once; the `start` that it registers can run many times. */
export class UserScript {
  readonly asset: Asset
  readonly #element: HTMLScriptElement
  #loading: Promise<void> | undefined
  #start: Start | undefined
  #running: { life: AbortController; cleanUp: unknown } | undefined
  #isWanted = false
  #hasFailed = false

  constructor(asset: Asset, nonce: string) {
    this.asset = asset
    this.#element = element('script', {
      src: asset.url,
      ...loadingAttributes(asset, nonce),
    })
    scriptsByElement.set(this.#element, this)
  }

  /** Whether it may have changed the page in ways that only a reload undoes. */
  get leavesTraces(): boolean {
    if (!this.#loading || this.#hasFailed) return false
    if (!this.#start || !this.#running) return !this.#start
    return typeof this.#running.cleanUp !== 'function'
  }

  /** Settles once the script has executed, or has turned out to be missing or tampered with. */
  load(onFailure: (url: string) => void): Promise<void> {
    this.#loading ??= new Promise((resolve) => {
      this.#element.onload = () => resolve()
      this.#element.onerror = () => {
        this.#hasFailed = true
        onFailure(this.asset.url)
        resolve()
      }
      document.body.append(this.#element)
    })
    return this.#loading
  }

  adopt(start: Start): void {
    this.#start = start
    this.setWanted(this.#isWanted)
  }

  setWanted(isWanted: boolean): void {
    this.#isWanted = isWanted
    if (isWanted && this.#start && !this.#running) {
      const life = new AbortController()
      this.#running = { life, cleanUp: contain(() => this.#start?.({ signal: life.signal })) }
    } else if (!isWanted && this.#running) {
      const { life, cleanUp } = this.#running
      this.#running = undefined
      life.abort()
      if (typeof cleanUp === 'function') contain(() => cleanUp())
    }
  }

  remove(): void {
    this.setWanted(false)
    this.#element.remove()
  }
}

/** An app's exception goes to the console, and no further. */
function contain(run: () => unknown): unknown {
  try {
    return run()
  } catch (error) {
    return reportError(error)
  }
}
