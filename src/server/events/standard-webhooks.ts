import { createHmac } from 'node:crypto'
import { appendQuery } from '../../model/urls.ts'
import type { Delivery, DeliveryRequest } from '../capability.ts'
import { credentialsOf, SIGNING_SECRET_PREFIX } from '../publisher/credentials.ts'
import type { Store } from '../store/tables.ts'
import { toXml } from './xml.ts'

/** A delivery as standardwebhooks.com specifies it. */
export async function signedRequest(store: Store, delivery: Delivery): Promise<DeliveryRequest> {
  const { id, url, format, resource } = delivery
  // The query is not signed, so the body names the resource too.
  const payload = {
    type: delivery.event,
    timestamp: delivery.createdAt,
    repo: resource,
    installation: delivery.installationId,
    data: delivery.data,
  }
  const body = format === 'xml' ? toXml('event', payload) : JSON.stringify(payload)

  const { signingSecret } = await credentialsOf(store, delivery.appKey)
  const key = Buffer.from(signingSecret.slice(SIGNING_SECRET_PREFIX.length), 'base64')
  const timestamp = String(Math.floor(Date.now() / 1000))
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')
  return {
    url: appendQuery(url, { repo: resource }),
    headers: {
      'content-type': `application/${format}`,
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': `v1,${signature}`,
    },
    body,
  }
}
