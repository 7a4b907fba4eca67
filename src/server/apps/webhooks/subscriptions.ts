import type { App, Webhook } from '../../../model/app.ts'
import { isConnectApp } from '../../../model/connect-app.ts'
import { TOGGLE_EVENTS, whyMismatched } from '../../../model/mismatch.ts'
import type { Product } from '../../../model/product.ts'
import { allowanceOf } from '../../../model/surface.ts'
import { contributionsTo, declaredPartsOf, type TargetKind } from '../../../model/target.ts'
import type { Deps } from '../../core/deps.ts'
import type { HostEvent, Toggle } from '../../core/hooks.ts'
import type { Store } from '../../store/tables.ts'
import { activeInstallations } from '../installations/active.ts'
import { enqueue } from './outbox.ts'

/** The app's webhooks for an event, one for each URL. `push` is short for `repo:push`. */
export function webhooksFor(app: App, on: TargetKind, name: string): Webhook[] {
  const webhooks = contributionsTo(on, app).webhooks.filter(
    ({ event }) =>
      event === name ||
      `${on}:${event}` === name ||
      (event === '*' && !TOGGLE_EVENTS.includes(name)),
  )
  return [...new Map(webhooks.map((webhook) => [webhook.url, webhook])).values()]
}

export async function enqueueToggle(
  deps: Deps<'changes'>,
  transaction: Store,
  { app, target, enabled, installationId }: Toggle,
): Promise<void> {
  const event = enabled ? 'activate' : 'deactivate'
  const kind = declaredPartsOf(target.kind)?.kind
  const data = { target: kind ?? target.kind }
  const delivery = { appKey: app.key, installationId, event, kind, resource: target.name, data }
  for (const { url, format } of webhooksFor(app, target.kind, event))
    await enqueue(deps.changes, transaction, target, { ...delivery, url, format })
}

/** An app that is enabled on both a resource and its account gets each event only once. */
export async function enqueueActivity(
  deps: Deps<'changes'>,
  transaction: Store,
  { name: event, resource, data }: HostEvent,
): Promise<void> {
  const about = { event, kind: declaredPartsOf(resource.kind)?.kind, resource: resource.name, data }
  const account = { kind: 'account' as const, id: resource.ownerId }
  const active = await activeInstallations(transaction, [resource, account])
  const notified = new Set<string>()
  for (const target of [resource, account]) {
    for (const { id: installationId, app } of active.filter(
      (each) => each.target === target.kind,
    )) {
      if (notified.has(app.key) || !mayHear(app, event, resource.product)) continue
      notified.add(app.key)
      // A Connect app's webhooks are for the whole account that it is installed on.
      const on = isConnectApp(app) && target.kind === 'account' ? 'account' : resource.kind
      const delivery = { appKey: app.key, installationId, ...about }
      for (const { url, format } of webhooksFor(app, on, event))
        await enqueue(deps.changes, transaction, target, { ...delivery, url, format })
    }
  }
}

/** In a declared product, even a webhook for "*" hears only what its app is permitted. */
function mayHear(app: App, event: string, product: Product | undefined): boolean {
  if (!product) return true
  return !whyMismatched(app, [product]) && allowanceOf(app, product, {}).events.includes(event)
}
