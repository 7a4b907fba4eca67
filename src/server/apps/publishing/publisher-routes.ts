import * as contract from '../../../api/contract/publisher.ts'
import { audit } from '../../core/audit.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'
import {
  credentialsOf,
  replaceClientSecret,
  replaceSigningSecret,
  revokePreviousSecret,
  setRedirectUris,
} from '../catalog/app-credentials.ts'
import { getApp } from '../catalog/catalog.ts'
import { requirePublisher } from '../catalog/keys.ts'
import { listDeliveries, redeliver } from '../webhooks/delivery-log.ts'

/** What only an app's publisher and the operator may see and do. */
export function publisherRoutes({ store, forge, changes }: Deps<'store' | 'forge' | 'changes'>) {
  async function requireOwnKey(
    { key }: { key: string },
    viewer: Actor | undefined,
  ): Promise<string> {
    const actor = signedIn(viewer)
    const app = await getApp(store, key, { withBlocked: true })
    // An organisation cannot sign in, so its owners act as the publisher.
    const isOther = !actor.isOperator && app.publisher !== actor.username
    const profile = isOther
      ? await forge.accessTo({ kind: 'profile', owner: app.publisher }, actor)
      : undefined
    const id = profile?.right === 'admin' ? profile.id : actor.id
    await requirePublisher(store, key, { ...actor, id })
    return app.key.toLowerCase()
  }

  /** Replaces one of an app's secrets, and records which one. */
  function replaceSecret<Result>(
    key: string,
    viewer: Actor | undefined,
    secret: 'signing' | 'client',
    replace: (transaction: Store, key: string) => Promise<Result>,
  ): Promise<Result> {
    return store.transaction().execute(async (transaction) => {
      await audit(transaction, viewer, 'app.secret-replaced', { app: key, details: { secret } })
      return replace(transaction, key)
    })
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
      c.json(await describe(await requireOwnKey(c.req.valid('param'), c.var.viewer)), 200),
    )
    .openapi(contract.setRedirectUris, async (c) => {
      const key = await requireOwnKey(c.req.valid('param'), c.var.viewer)
      await setRedirectUris(store, key, c.req.valid('json').redirectUris)
      return c.json(await describe(key), 200)
    })
    .openapi(contract.replaceSigningSecret, async (c) => {
      const key = await requireOwnKey(c.req.valid('param'), c.var.viewer)
      await replaceSecret(key, c.var.viewer, 'signing', replaceSigningSecret)
      return c.json(await describe(key), 200)
    })
    .openapi(contract.revokePreviousSecret, async (c) => {
      const key = await requireOwnKey(c.req.valid('param'), c.var.viewer)
      await revokePreviousSecret(store, key)
      return c.json(await describe(key), 200)
    })
    .openapi(contract.replaceClientSecret, async (c) => {
      const key = await requireOwnKey(c.req.valid('param'), c.var.viewer)
      const clientSecret = await replaceSecret(key, c.var.viewer, 'client', replaceClientSecret)
      return c.json({ ...(await describe(key)), clientSecret }, 200)
    })
    .openapi(contract.listDeliveries, async (c) => {
      const key = await requireOwnKey(c.req.valid('param'), c.var.viewer)
      return c.json(await listDeliveries(store, key, c.req.valid('query')), 200)
    })
    .openapi(contract.redeliver, async (c) => {
      const param = c.req.valid('param')
      await redeliver(store, await requireOwnKey(param, c.var.viewer), param.id)
      changes.publish(topics.outbox)
      return c.body(null, 204)
    })
}
