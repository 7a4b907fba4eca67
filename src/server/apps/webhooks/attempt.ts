import { OrielError } from '../../../model/error.ts'
import { resourceNamed } from '../../../model/resource.ts'
import type { Deps } from '../../core/deps.ts'
import { log } from '../../lib/log.ts'
import type { OutboundResponse } from '../../lib/outbound/client.ts'
import { describeStatus, isTransientStatus, retryAfterMs } from '../../lib/outbound/statuses.ts'
import type { Store } from '../../store/tables.ts'
import { findInstallationById } from '../installations/running.ts'
import type { DeliveryResult, DeliveryRow } from './outbox.ts'
import { webhooksFor } from './subscriptions.ts'

const GONE = 410

/** Posts a delivery once. It never throws, and never reads the response's body. */
export async function attemptDelivery(
  deps: Deps<'store' | 'outbound' | 'hooks'>,
  row: DeliveryRow,
  signal: AbortSignal,
): Promise<DeliveryResult> {
  try {
    const moved = await findMovedWebhook(deps.store, row)
    const request = await deps.hooks.buildDelivery({ ...row, ...moved, data: JSON.parse(row.data) })
    if (!request) throw new Error(`No plugin builds the deliveries of ${row.appKey}.`)
    const { url, isRefusalFinal, ...call } = request
    return await deps.outbound.call(url, { ...call, method: 'POST', signal }, (response) =>
      toResult(response, isRefusalFinal),
    )
  } catch (error) {
    if (error instanceof OrielError) return { isDelivered: false, outcome: error.message }
    log.error({ err: error, deliveryId: row.id }, 'A delivery could not be made.')
    return { isDelivered: false, outcome: 'The host failed to make the request.' }
  }
}

function toResult(response: OutboundResponse, isRefusalFinal = false): DeliveryResult {
  const { status } = response
  return {
    isDelivered: status >= 200 && status < 300,
    isFinal: status === GONE || (isRefusalFinal && !isTransientStatus(status)),
    waitMs: retryAfterMs(response),
    outcome: describeStatus(status),
  }
}

/** If an update has changed a webhook's URL, pending deliveries go to the new URL. */
async function findMovedWebhook(
  store: Store,
  { installationId, event, resource, url }: DeliveryRow,
) {
  const { app, targetKind } = (await findInstallationById(store, installationId)) ?? {}
  if (!app || event === 'uninstalled' || app.webhooks.some((webhook) => webhook.url === url))
    return undefined
  const on = (app.product && targetKind) || resourceNamed(resource).kind
  const [webhook] = webhooksFor(app, on, event)
  return webhook && { url: webhook.url, format: webhook.format }
}
