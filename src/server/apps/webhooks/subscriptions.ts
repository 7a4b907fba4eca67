import type { App, Webhook } from '../../../model/app.ts'
import { isConnectApp } from '../../../model/connect-app.ts'
import { contributionsTo, type TargetKind } from '../../../model/target.ts'
import type { Deps } from '../../core/deps.ts'
import type { HostEvent, Toggle } from '../../core/hooks.ts'
import type { Store } from '../../store/tables.ts'
import { activeInstallations } from '../installations/installations.ts'
import { enqueue } from './outbox.ts'

const TOGGLE_EVENTS = new Set(['activate', 'deactivate'])

/** The app's webhooks that hear an event, one for each address. `push` is short for `repo:push`. */
export function hooksFor(app: App, on: TargetKind, name: string): Webhook[] {
  const hooks = contributionsTo(on, app).webhooks.filter(
    ({ event }) =>
      event === name || `${on}:${event}` === name || (event === '*' && !TOGGLE_EVENTS.has(name)),
  )
  return [...new Map(hooks.map((hook) => [hook.url, hook])).values()]
}

export async function enqueueToggle(
  deps: Deps<'changes'>,
  transaction: Store,
  { app, target, enabled, installationId }: Toggle,
): Promise<void> {
  const event = enabled ? 'activate' : 'deactivate'
  const data = { target: target.kind }
  const delivery = { appKey: app.key, installationId, event, resource: target.name, data }
  for (const { url, format } of hooksFor(app, target.kind, event))
    await enqueue(deps.changes, transaction, target, { ...delivery, url, format })
}

/** An app that is enabled both on a resource and on its account hears of each event once. */
export async function enqueueActivity(
  deps: Deps<'changes'>,
  transaction: Store,
  { name: event, resource, data }: HostEvent,
): Promise<void> {
  const told = new Set<string>()
  for (const target of [resource, { kind: 'account' as const, id: resource.ownerId }]) {
    for (const { id: installationId, app } of await activeInstallations(transaction, [target])) {
      if (told.has(app.key)) continue
      told.add(app.key)
      // A Connect app's webhooks are for the whole account that it is installed on.
      const on = isConnectApp(app) && target.kind === 'account' ? 'account' : resource.kind
      const delivery = { appKey: app.key, installationId, event, resource: resource.name, data }
      for (const { url, format } of hooksFor(app, on, event))
        await enqueue(deps.changes, transaction, target, { ...delivery, url, format })
    }
  }
}
