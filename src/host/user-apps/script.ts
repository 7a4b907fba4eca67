import type { Asset } from '../../model/app.ts'
import { loadingAttributes } from '../../model/user-assets.ts'
import { element } from '../ui/dom.ts'
import { attach, type OnFailure } from './loading.ts'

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

/** One script of a user app. It executes once; the `start` that it registers can run many times. */
export class UserScript {
  readonly asset: Asset
  readonly #element: HTMLScriptElement
  readonly #onFailure: OnFailure
  #loading: Promise<void> | undefined
  #start: StartFunction | undefined
  #running: { lifetime: AbortController; cleanUp: unknown } | undefined
  #isWanted = false
  #hasFailed = false

  constructor(asset: Asset, nonce: string, onFailure: OnFailure) {
    this.asset = asset
    this.#onFailure = onFailure
    this.#element = element('script', { ...loadingAttributes(asset), nonce })
    scriptsByElement.set(this.#element, this)
  }

  /** Whether the script may have changed the page in ways that only a reload undoes. */
  get needsReloadToUndo(): boolean {
    if (!this.#loading || this.#hasFailed) return false
    if (!this.#start || !this.#running) return !this.#start
    return typeof this.#running.cleanUp !== 'function'
  }

  /** Settles once the script has executed, or has turned out to be missing, altered or forbidden. */
  load(): Promise<void> {
    this.#loading ??= new Promise((resolve) => {
      const fail = (cause?: string) => {
        this.#hasFailed = true
        this.#onFailure(this.asset, cause)
        resolve()
      }
      this.#element.onload = () => resolve()
      this.#element.onerror = () => fail()
      try {
        this.#element.src = this.asset.url
      } catch {
        // The page decides which scripts it trusts, so Oriel makes no policy of its own.
        return fail('This page requires Trusted Types, and its policy does not allow this script.')
      }
      attach(this.#element)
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
