import * as contract from '../../api/contract/publisher.ts'
import { getApp } from '../apps/catalog.ts'
import { requirePublisher } from '../apps/keys.ts'
import { signedIn } from '../auth/identify.ts'
import type { Actor } from '../callers.ts'
import { listDeliveries, redeliver } from '../events/delivery-log.ts'
import { createRouter } from '../http/router.ts'
import { topics } from '../live/changes.ts'
import type { Services } from '../services.ts'
import {
  credentialsOf,
  replaceClientSecret,
  replaceSigningSecret,
  revokePreviousSecret,
  setRedirectUris,
} from './credentials.ts'

/** What only an app's publisher and the operator may see and do. */
export function publisherRoutes({ store, changes }: Services<'store' | 'changes'>) {
  async function ownKey({ key }: { key: string }, viewer: Actor | undefined): Promise<string> {
    const actor = signedIn(viewer)
    const app = await getApp(store, key)
    await requirePublisher(store, key, actor)
    return app.key.toLowerCase()
  }

  async function describe(key: string): Promise<contract.Credentials> {
    const credentials = await credentialsOf(store, key)
    return {
      clientId: key,
      hasClientSecret: !!credentials.clientSecretHash,
      redirectUris: credentials.redirectUris,
      signingSecret: credentials.signingSecret,
      previousSecretExpiresAt: credentials.previousSecretExpiresAt ?? undefined,
    }
  }

  return createRouter()
    .openapi(contract.getCredentials, async (c) =>
      c.json(await describe(await ownKey(c.req.valid('param'), c.var.viewer)), 200),
    )
    .openapi(contract.setRedirectUris, async (c) => {
      const key = await ownKey(c.req.valid('param'), c.var.viewer)
      await setRedirectUris(store, key, c.req.valid('json').redirectUris)
      return c.json(await describe(key), 200)
    })
    .openapi(contract.replaceSigningSecret, async (c) => {
      const key = await ownKey(c.req.valid('param'), c.var.viewer)
      await replaceSigningSecret(store, key)
      return c.json(await describe(key), 200)
    })
    .openapi(contract.revokePreviousSecret, async (c) => {
      const key = await ownKey(c.req.valid('param'), c.var.viewer)
      await revokePreviousSecret(store, key)
      return c.json(await describe(key), 200)
    })
    .openapi(contract.replaceClientSecret, async (c) => {
      const key = await ownKey(c.req.valid('param'), c.var.viewer)
      const clientSecret = await replaceClientSecret(store, key)
      return c.json({ ...(await describe(key)), clientSecret }, 200)
    })
    .openapi(contract.listDeliveries, async (c) => {
      const key = await ownKey(c.req.valid('param'), c.var.viewer)
      return c.json(await listDeliveries(store, key, c.req.valid('query')), 200)
    })
    .openapi(contract.redeliver, async (c) => {
      const param = c.req.valid('param')
      await redeliver(store, await ownKey(param, c.var.viewer), param.id)
      changes.publish(topics.outbox)
      return c.body(null, 204)
    })
}
