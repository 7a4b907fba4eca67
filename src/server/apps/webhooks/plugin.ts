import type { Deps } from '../../core/deps.ts'
import type { Plugin } from '../../core/plugin.ts'
import { topics } from '../../store/changes.ts'
import { createDispatcher } from './dispatcher.ts'
import { eventRoutes } from './routes.ts'
import { signedRequest } from './standard-webhooks.ts'
import { enqueueActivity, enqueueToggle } from './subscriptions.ts'

/** Webhooks: toggles and activity go into the outbox, and from there to the apps' servers. */
export function webhooksPlugin(deps: Deps): Plugin {
  const { store, changes } = deps
  const dispatcher = createDispatcher(deps)
  changes.subscribe([topics.outbox], dispatcher.wake)
  return {
    api: eventRoutes(deps),
    onToggle: (transaction, toggle) => enqueueToggle(deps, transaction, toggle),
    onEvent: (transaction, event) => enqueueActivity(deps, transaction, event),
    buildDelivery: (delivery) => signedRequest(store, delivery),
    start: dispatcher.start,
    stop: dispatcher.stop,
  }
}
