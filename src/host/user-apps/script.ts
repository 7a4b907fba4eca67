import type { Asset } from '../../model/app.ts'
import { element } from '../ui/dom.ts'

interface UserScriptContext {
  /** Aborts at clean-up. Pass it to `addEventListener`. */
  signal: AbortSignal
}

/** The function that a script passes to `Oriel.userApp`. It may return a clean-up function. */
type StartFunction = (context: UserScriptContext) => unknown

const scriptsByElement = new WeakMap<Element, UserScript>()

/** Implements `Oriel.userApp`. `document.currentScript` identifies the script that calls it. */
export function registerStart(start: StartFunction): void {
  const script = document.currentScript && scriptsByElement.get(document.currentScript)
  if (!script) throw new Error('Call Oriel.userApp() at the top level of a user app’s script.')
  script.setStart(start)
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
  #start: StartFunction | undefined
  #running: { lifetime: AbortController; cleanUp: unknown } | undefined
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

  /** Whether the script may have changed the page in ways that only a reload undoes. */
  get needsReloadToUndo(): boolean {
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

  setStart(start: StartFunction): void {
    this.#start = start
    this.setWanted(this.#isWanted)
  }

  setWanted(isWanted: boolean): void {
    this.#isWanted = isWanted
    if (isWanted && this.#start && !this.#running) {
      const lifetime = new AbortController()
      this.#running = {
        lifetime,
        cleanUp: catchAndReport(() => this.#start?.({ signal: lifetime.signal })),
      }
    } else if (!isWanted && this.#running) {
      const { lifetime, cleanUp } = this.#running
      this.#running = undefined
      lifetime.abort()
      if (typeof cleanUp === 'function') catchAndReport(() => cleanUp())
    }
  }

  remove(): void {
    this.setWanted(false)
    this.#element.remove()
  }
}

/** Runs an app's code. An exception is reported to the console, and does not reach the host. */
function catchAndReport(run: () => unknown): unknown {
  try {
    return run()
  } catch (error) {
    return reportError(error)
  }
}
