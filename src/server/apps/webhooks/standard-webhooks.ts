import { createHmac } from 'node:crypto'
import { appendQuery } from '../../../model/query.ts'
import type { Delivery, DeliveryRequest } from '../../core/hooks.ts'
import type { Store } from '../../store/tables.ts'
import { credentialsOf, SIGNING_SECRET_PREFIX } from '../catalog/app-credentials.ts'
import { toXml } from './xml.ts'

/** Builds the signed request for a delivery, as standardwebhooks.com specifies it. */
export async function signedRequest(store: Store, delivery: Delivery): Promise<DeliveryRequest> {
  const { id, url, format, kind, resource } = delivery
  // The query is not signed, so the body names the resource too.
  const payload = {
    type: delivery.event,
    timestamp: delivery.createdAt,
    ...(kind ? { kind, resource } : { repo: resource }),
    installation: delivery.installationId,
    data: delivery.data,
  }
  const body = format === 'xml' ? toXml('event', payload) : JSON.stringify(payload)

  const { signingSecret, previousSigningSecret } = await credentialsOf(store, delivery.appKey)
  const secrets = previousSigningSecret ? [signingSecret, previousSigningSecret] : [signingSecret]
  const timestamp = String(Math.floor(Date.now() / 1000))
  const signatures = secrets.map((secret) => sign(secret, `${id}.${timestamp}.${body}`))
  return {
    url: appendQuery(url, { [kind ?? 'repo']: resource }),
    headers: {
      'content-type': `application/${format}`,
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': signatures.join(' '),
    },
    body,
  }
}

function sign(secret: string, content: string): string {
  const key = Buffer.from(secret.slice(SIGNING_SECRET_PREFIX.length), 'base64')
  return `v1,${createHmac('sha256', key).update(content).digest('base64')}`
}
