import { randomBytes } from 'node:crypto'
import type { IntentHandler, IntentQuery } from '../../../api/contract/intents.ts'
import type { App } from '../../../model/app.ts'
import { appendQuery } from '../../../model/query.ts'
import type { Deps } from '../../core/deps.ts'
import { fromNow, HOUR } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { isRunning, listUserPackages } from '../records/user-packages.ts'
import { CHOOSER_SITE, originOfSite } from '../urls/origins.ts'

const MAX_FRAME_ANCESTORS = 20

export type StoredIntent = Tables['intents']

/** The path at which an app handles an intent query. `image/*` matches every image type. */
export function intentPathOf({ intents = [] }: App, { action, type }: IntentQuery) {
  const matchesType = (offered: string) =>
    offered === type || (offered.endsWith('/*') && type.startsWith(offered.slice(0, -1)))
  return intents
    .filter((intent) => intent.action.toUpperCase() === action.toUpperCase())
    .find(({ types }) => types.some(matchesType))?.href
}

export async function createIntent(
  store: Store,
  fields: Pick<StoredIntent, 'userId' | 'action' | 'type' | 'client'>,
  permissions: string[] = [],
): Promise<StoredIntent> {
  const newId = () => randomBytes(16).toString('hex')
  const intent = {
    ...fields,
    id: newId(),
    relayId: newId(),
    permissions: JSON.stringify(permissions),
    expiresAt: fromNow(HOUR),
  }
  await store.insertInto('intents').values(intent).execute()
  return intent
}

/**
 * Finds an unexpired intent by its id or its relay id. The chooser page gives the relay id to the
 * chosen app and forwards its messages, so under that id the chooser is the client.
 */
export async function findIntent({ store, settings }: Deps<'store' | 'settings'>, id: string) {
  const intent = await store
    .selectFrom('intents')
    .selectAll()
    .where((where) => where.or({ id, relayId: id }))
    .where('expiresAt', '>', fromNow())
    .executeTakeFirst()
  if (!intent || intent.id === id) return intent
  return { ...intent, id, client: originOfSite(settings, CHOOSER_SITE) }
}

/** Lists the handlers of an intent among its user's own packages. */
export async function findHandlers(
  { store, settings }: Deps<'store' | 'settings'>,
  intent: StoredIntent,
): Promise<IntentHandler[]> {
  return (await listUserPackages(store, intent.userId))
    .filter(isRunning)
    .flatMap(({ app, slug, site }) => {
      const href = intentPathOf(app, intent)
      if (!href) return []
      const url = appendQuery(originOfSite(settings, site) + href, { intent: intent.id })
      return { key: slug, name: app.name, url, intent: intent.id, permissions: app.permissions }
    })
}

/**
 * The origins that may frame an intent's handler. Intents nest and `frame-ancestors` must list
 * every ancestor, so this includes the clients of all the user's recent intents.
 */
export async function frameAncestorsFor(
  deps: Deps<'store' | 'settings'>,
  userId: string,
  id: string | undefined,
): Promise<string[]> {
  if (!id || (await findIntent(deps, id))?.userId !== userId) return []
  const recent = await deps.store
    .selectFrom('intents')
    .select('client')
    .where('userId', '=', userId)
    .where('expiresAt', '>', fromNow())
    .groupBy('client')
    .orderBy(({ fn }) => fn.max('expiresAt'), 'desc')
    .limit(MAX_FRAME_ANCESTORS)
    .execute()
  return [...recent.map(({ client }) => client), originOfSite(deps.settings, CHOOSER_SITE)]
}
