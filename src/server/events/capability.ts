import type { Capability } from '../capability.ts'
import { topics } from '../live/changes.ts'
import type { Services } from '../services.ts'
import { createDispatcher } from './dispatcher.ts'
import { eventRoutes } from './routes.ts'
import { signedRequest } from './standard-webhooks.ts'
import { enqueueActivity, enqueueToggle } from './subscriptions.ts'

/** Webhooks: toggles and activity go into the outbox, and from there to the apps' servers. */
export function eventsPlugin(services: Services): Capability {
  const { store, changes } = services
  const dispatcher = createDispatcher(services)
  changes.subscribe([topics.outbox], dispatcher.wake)
  return {
    api: eventRoutes(services),
    onToggle: (transaction, toggle) => enqueueToggle(services, transaction, toggle),
    onEvent: (transaction, event) => enqueueActivity(services, transaction, event),
    shapeDelivery: (delivery) => signedRequest(store, delivery),
    start: dispatcher.start,
    stop: dispatcher.stop,
  }
}
