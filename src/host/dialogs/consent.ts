import { OrielError } from '../../model/error.ts'
import type { Caller, Driver, ViewerIdentity } from '../frame/driver.ts'
import type { BridgeCall } from '../frame/method.ts'
import { confirm } from '../ui/questions.ts'
import { showAppModal } from './app-modal.ts'

const consents = new WeakMap<Driver, IdentityConsent>()

/** Returns a host's consent state. It is made on first use, so that this file can load lazily. */
export function consentOf(driver: Driver): IdentityConsent {
  const consent = consents.get(driver) ?? new IdentityConsent(driver)
  consents.set(driver, consent)
  return consent
}

/** Asks whether an app may know who the viewer is. The driver stores an agreement. */
class IdentityConsent {
  readonly #driver: Driver
  /** The keys of refused apps, which may not ask again until the page is reloaded. */
  readonly #refused = new Set<string>()
  readonly #asking = new Map<string, Promise<void>>()

  constructor(driver: Driver) {
    this.#driver = driver
  }

  /** Asks the viewer and returns their identity. Call it when the driver knows of no agreement. */
  async identify(call: BridgeCall): Promise<ViewerIdentity> {
    const { frame, session } = call
    const { key } = frame.module.app
    // A tab can load before its link is clicked, so the question waits until the tab is visible.
    await frame.visibility.whenVisible(session.signal)
    if (!this.#refused.has(key) && !this.#asking.has(key)) {
      this.#asking.set(
        key,
        this.#ask(call).finally(() => this.#asking.delete(key)),
      )
    }
    await this.#asking.get(key)
    const agreed = await this.#driver.identity(frame)
    if (!agreed)
      throw new OrielError('permission-denied', 'The viewer did not agree to say who they are.')
    return agreed
  }

  async grant(caller: Caller): Promise<void> {
    await this.#driver.shareIdentity(caller)
    this.#refused.delete(caller.module.app.key)
  }

  async revoke(caller: Caller): Promise<void> {
    this.#refused.add(caller.module.app.key)
    await this.#driver.revokeIdentity(caller)
  }

  async #ask(call: BridgeCall): Promise<void> {
    // The viewer may have agreed in another of the app's frames while this frame waited.
    if (await this.#driver.identity(call.frame)) return
    const { key, name } = call.frame.module.app
    const question = {
      title: `Let ${name} know who you are?`,
      message:
        'It learns your username and your rights wherever you see this app. You can take this back at any time.',
      confirmLabel: 'Allow',
    }
    // The host asks this question, so the dialog has no app label.
    const agrees = await showAppModal(call, (modal) =>
      confirm({ ...modal, appName: undefined }, question),
    )
    if (agrees) await this.grant(call.frame)
    else this.#refused.add(key)
  }
}
