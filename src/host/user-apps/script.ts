import type { Asset } from '../../model/app.ts'
import { createBackoff } from '../../model/backoff.ts'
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
  readonly #nonce: string
  readonly #onFailure: OnFailure
  readonly #retry = createBackoff(() => this.#loadAgain())
  #element: HTMLScriptElement | undefined
  #loading: Promise<void> | undefined
  #start: StartFunction | undefined
  #running: { lifetime: AbortController; cleanUp: unknown } | undefined
  #isWanted = false
  #hasFailed = false

  constructor(asset: Asset, nonce: string, onFailure: OnFailure) {
    this.asset = asset
    this.#onFailure = onFailure
    this.#nonce = nonce
  }

  /** Whether the script may have changed the page in ways that only a reload undoes. */
  get needsReloadToUndo(): boolean {
    if (!this.#loading || this.#hasFailed) return false
    if (!this.#start || !this.#running) return !this.#start
    return typeof this.#running.cleanUp !== 'function'
  }

  /** Settles once the script has executed, or has failed for the first time. */
  load(): Promise<void> {
    this.#loading ??= this.#fetch().catch((cause?: string) => this.#onFailure(this.asset, cause))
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
    this.#retry.reset()
    this.#element?.remove()
  }

  /** Rejects with the cause, if that is known. An element loads only once, so this makes a new one. */
  #fetch(): Promise<void> {
    const script = element('script', { ...loadingAttributes(this.asset), nonce: this.#nonce })
    scriptsByElement.set(script, this)
    this.#element?.remove()
    this.#element = script
    return new Promise((resolve, reject) => {
      script.onload = () => {
        this.#hasFailed = false
        resolve()
      }
      script.onerror = () => {
        this.#hasFailed = true
        if (script.isConnected) this.#retry.schedule()
        reject()
      }
      try {
        script.src = this.asset.url
        attach(script)
      } catch {
        // The page decides which scripts it trusts, so Oriel makes no policy of its own.
        this.#hasFailed = true
        reject('This page requires Trusted Types, and its policy does not allow this script.')
      }
    })
  }

  #loadAgain(): void {
    if (this.#isWanted) this.#fetch().catch(() => {})
    else this.#retry.schedule()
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
