import { OrielError } from '../model/error.ts'
import type { Call } from './bridge/method.ts'
import type { Caller, Driver, Identity } from './driver.ts'
import { loadModals } from './overlays/load-modals.ts'

/** Whether the viewer lets an app know who they are. The driver remembers a yes. */
export class Consent {
  readonly #driver: Driver
  /** Apps that were told no. They may not ask again until the page is loaded anew. */
  readonly #refused = new Set<string>()
  readonly #asking = new Map<string, Promise<void>>()

  constructor(driver: Driver) {
    this.#driver = driver
  }

  async identify(call: Call): Promise<Identity> {
    const { frame, session } = call
    const { key } = frame.module.app
    const known = await this.#driver.identity(frame)
    if (known) return known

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

  async #ask(call: Call): Promise<void> {
    // Another of the app's frames may have been answered while this one waited.
    if (await this.#driver.identity(call.frame)) return
    const { key, name } = call.frame.module.app
    const question = {
      title: `Let ${name} know who you are?`,
      message:
        'It learns your username and your rights wherever you see this app. You can take this back at any time.',
      confirmLabel: 'Allow',
    }
    const { askForApp, confirm } = await loadModals()
    // These are the host's own words, so they go without the app's label.
    const agrees = await askForApp(call, (place) =>
      confirm({ ...place, appName: undefined }, question),
    )
    if (agrees) await this.grant(call.frame)
    else this.#refused.add(key)
  }
}
