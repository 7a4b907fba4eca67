import { randomBytes, randomUUID } from 'node:crypto'
import type { App } from '../../../model/app.ts'
import { isConnectApp } from '../../../model/connect-app.ts'
import { OrielError } from '../../../model/error.ts'
import { enqueue } from '../../apps/webhooks/outbox.ts'
import type { Deps } from '../../core/deps.ts'
import type { EnableRequest, PreparedInstall, Toggle } from '../../core/hooks.ts'
import type { OutboundResponse } from '../../lib/outbound/client.ts'
import { describeStatus } from '../../lib/outbound/statuses.ts'
import { DAY, fromNow } from '../../lib/time.ts'
import type { Store } from '../../store/tables.ts'
import { appOf, type Connection, findActive, principalOf, targetOf } from './connections.ts'
import { postInstallRedirect } from './redirect.ts'
import { toAccount } from './rest/shapes.ts'

export const UNINSTALLED = 'uninstalled'
/** How long a connection that is not active is kept, so that its app's calls get a clear refusal. */
const KEPT_MS = 2 * DAY
const QUOTED_CHARACTERS = 500

/**
 * Sends `installed`. Each install has a new client key, so the app treats it as a first install
 * whether or not it heard of the last uninstall, and no old secret has to be kept for signing.
 * The call is therefore unsigned. Unless the app answers with 2xx in time, nothing is kept.
 */
export async function install(
  deps: Deps<'store' | 'forge' | 'outbound' | 'settings'>,
  enabling: EnableRequest,
): Promise<PreparedInstall | undefined> {
  const { store, outbound, settings } = deps
  const { app, appId, target } = enabling
  if (!isConnectApp(app)) return undefined
  const present = await findActive(store, appId, target)
  if (present && installSettingsOf(appOf(present)) === installSettingsOf(app)) {
    return { complete: (transaction) => requireStillActive(transaction, present) }
  }

  const connection = await addPending(store, enabling)
  const { clientKey, sharedSecret } = connection
  async function abandon() {
    // A transaction that was reported as failed may still have activated the connection.
    await store
      .deleteFrom('connections')
      .where(({ and }) => and({ clientKey, state: 'pending' }))
      .execute()
  }
  if (app.lifecycle?.installed) {
    const body = JSON.stringify({
      ...lifecycleBody('installed', connection, settings.origin),
      sharedSecret: sharedSecret ?? undefined,
    })
    const call = { method: 'POST', headers: { 'content-type': 'application/json' }, body } as const
    await outbound
      .call(app.lifecycle.installed, call, (answer) => requireAccepted(app, answer, sharedSecret))
      .catch(async (error) => {
        await abandon()
        throw error
      })
  }
  return {
    abandon,
    complete: (transaction, installationId) => activate(transaction, connection, installationId),
    redirect: await postInstallRedirect(deps.forge, connection, enabling),
  }
}

/** An update that changes either of these settings needs a new connection, and a new secret. */
const installSettingsOf = ({ authentication, lifecycle }: App) =>
  `${authentication} ${lifecycle?.installed}`

/** Keeps a connection that may still have to sign a delivery, after an outage or on a resend. */
async function dropOldConnections(store: Store): Promise<void> {
  await store
    .deleteFrom('connections')
    .where('state', 'in', ['pending', 'ended'])
    .where('changedAt', '<', fromNow(-KEPT_MS))
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom('deliveries')
            .select('deliveries.id')
            .whereRef('deliveries.installationId', '=', 'connections.installationId'),
        ),
      ),
    )
    .execute()
}

async function addPending(store: Store, { app, appId, target }: EnableRequest) {
  await dropOldConnections(store)
  const connection: Connection = {
    clientKey: `connection:${randomUUID()}`,
    sharedSecret: app.authentication === 'jwt' ? randomBytes(48).toString('base64url') : null,
    state: 'pending',
    installationId: null,
    appId,
    descriptor: JSON.stringify(app),
    targetKind: target.kind,
    targetId: target.id,
    ownerId: target.ownerId,
    ownerName: target.kind === 'repo' ? target.name.replace(/\/[^/]*$/, '') : target.name,
    changedAt: fromNow(),
  }
  await store.insertInto('connections').values(connection).execute()
  return connection
}

export function lifecycleBody(eventType: string, connection: Connection, origin: string) {
  const { key, oauthConsumer } = appOf(connection)
  const principal = toAccount(principalOf(connection), origin)
  return {
    eventType,
    key,
    clientKey: connection.clientKey,
    productType: 'bitbucket',
    baseUrl: origin,
    baseApiUrl: origin,
    // Unused with a shared secret, but some apps insist on the field.
    publicKey: '',
    principal,
    user: principal,
    consumer: oauthConsumer && { key: oauthConsumer.clientId },
  }
}

async function requireAccepted(
  app: App,
  { status, body }: OutboundResponse,
  secret: string | null,
) {
  if (status >= 200 && status < 300) return
  let text = ''
  const decoder = new TextDecoder()
  for await (const chunk of body) {
    text += decoder.decode(chunk, { stream: true })
    if (text.length > 4 * QUOTED_CHARACTERS) break
  }
  // An error page may echo the request with its secret, and this text goes to a browser.
  const safe = secret ? text.replaceAll(secret, '[secret]') : text
  const words = safe.slice(0, QUOTED_CHARACTERS).replace(/\s+/g, ' ').trim()
  throw new OrielError(
    'not-installable',
    `${app.name} refused to be installed. It answered ${describeStatus(status)}${words ? `: ${words}` : '.'}`,
  )
}

async function requireStillActive(transaction: Store, present: Connection): Promise<void> {
  if (await findActive(transaction, present.appId, targetOf(present))) return
  throw new OrielError('conflict', 'The app was switched off at the same moment. Try again.')
}

async function activate(transaction: Store, { clientKey }: Connection, installationId: string) {
  await endConnection(transaction, installationId)
  await transaction
    .updateTable('connections')
    .set({ state: 'active', installationId, changedAt: fromNow() })
    .where('clientKey', '=', clientKey)
    .execute()
  // An app that keys its tenants by account would apply a late `uninstalled` to the new install.
  await failDeliveries(transaction, installationId, 'The app was installed again.')
    .where('event', '=', UNINSTALLED)
    .where('attempts', '>', 0)
    .execute()
}

function endConnection(transaction: Store, installationId: string) {
  return transaction
    .updateTable('connections')
    .set({ state: 'ended', changedAt: fromNow() })
    .where(({ and }) => and({ installationId, state: 'active' }))
    .returningAll()
    .executeTakeFirst()
}

function failDeliveries(transaction: Store, installationId: string, outcome: string) {
  return transaction
    .updateTable('deliveries')
    .set({ state: 'failed', outcome })
    .where(({ and }) => and({ installationId, state: 'pending' }))
}

/** Ends the connection at once. The app is told afterwards, and cannot refuse. */
export async function uninstall(
  deps: Deps<'changes'>,
  transaction: Store,
  { app, installationId, target }: Toggle,
): Promise<void> {
  const ended = await endConnection(transaction, installationId)
  if (!ended) return
  await failDeliveries(transaction, installationId, 'The app was uninstalled.')
    .where('event', '!=', UNINSTALLED)
    .execute()
  if (!app.lifecycle?.uninstalled) return
  // The event has a lane of its own, so that it never holds up the next install's webhooks.
  const lane = { kind: target.kind, id: ended.clientKey }
  await enqueue(deps.changes, transaction, lane, {
    appKey: app.key,
    installationId,
    event: UNINSTALLED,
    resource: target.name,
    url: app.lifecycle.uninstalled,
    format: 'json',
    data: { clientKey: ended.clientKey },
  })
}
