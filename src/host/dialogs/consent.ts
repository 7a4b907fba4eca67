import { OrielError } from '../../model/error.ts'
import type { Caller, Driver, ViewerIdentity } from '../frame/driver.ts'
import type { BridgeCall } from '../frame/method.ts'
import { confirm } from '../ui/questions.ts'
import { showAppModal } from './app-modal.ts'

const consents = new WeakMap<Driver, IdentityConsent>()

/** One for each host, made on first use so that this file can load with the modals. */
export function consentOf(driver: Driver): IdentityConsent {
  const consent = consents.get(driver) ?? new IdentityConsent(driver)
  consents.set(driver, consent)
  return consent
}

/** Whether the viewer lets an app know who they are. The driver remembers a yes. */
class IdentityConsent {
  readonly #driver: Driver
  /** Apps that were told no. They may not ask again until the page is loaded anew. */
  readonly #refused = new Set<string>()
  readonly #asking = new Map<string, Promise<void>>()

  constructor(driver: Driver) {
    this.#driver = driver
  }

  /** For a viewer whom the driver does not know to have agreed. */
  async identify(call: BridgeCall): Promise<ViewerIdentity> {
    const { frame, session } = call
    const { key } = frame.module.app
    // A tab may be loading ahead of its click. Its question waits until the visitor is there.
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
    // Another of the app's frames may have been answered while this one waited.
    if (await this.#driver.identity(call.frame)) return
    const { key, name } = call.frame.module.app
    const question = {
      title: `Let ${name} know who you are?`,
      message:
        'It learns your username and your rights wherever you see this app. You can take this back at any time.',
      confirmLabel: 'Allow',
    }
    // These are the host's own words, so they go without the app's label.
    const agrees = await showAppModal(call, (modal) =>
      confirm({ ...modal, appName: undefined }, question),
    )
    if (agrees) await this.grant(call.frame)
    else this.#refused.add(key)
  }
}
