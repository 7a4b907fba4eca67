import { type ExpressionBuilder, type InferResult, sql } from 'kysely'
import type {
  AdminApp,
  AdminAppDetails,
  AdminAppPage,
  AdminAppQuery,
  AppState,
} from '../../../api/contract/admin/apps.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import type { Deps } from '../../core/deps.ts'
import { rangeOf, toPage } from '../../lib/http/paging.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { getApp, markIfHidden } from '../catalog/catalog.ts'
import { toBlock } from '../catalog/stopped.ts'
import { terms, wordsIn } from '../catalog/terms.ts'
import { markUnset } from '../installations/configure.ts'
import { EVERYWHERE } from '../installations/everywhere.ts'
import { findInstallation } from '../installations/installations.ts'

const STATE = sql<AppState>`case
  when app_keys.blocked_at is not null then 'blocked'
  when apps.withdrawn_at is not null then 'withdrawn'
  when apps.id is not null then 'listed'
  when submissions.app_key is not null then 'waiting'
  else 'removed' end`
const DESCRIPTOR = sql<string | null>`coalesce(apps.descriptor, submissions.descriptor)`

/** Selects every registered key, with its app or else the version that waits, if it has either. */
function selectKeys(store: Store) {
  return store
    .selectFrom('appKeys')
    .innerJoin('users', 'users.id', 'appKeys.publisherId')
    .leftJoin('apps', 'apps.key', 'appKeys.key')
    .leftJoin('submissions', 'submissions.appKey', 'appKeys.key')
    .select(['appKeys.key', 'apps.id as appId', 'users.username as publisher', 'submittedAt'])
    .select([STATE.as('state'), DESCRIPTOR.as('descriptor')])
}

type KeyRow = InferResult<ReturnType<typeof selectKeys>>[number]

export async function listAllApps(store: Store, query: AdminAppQuery): Promise<AdminAppPage> {
  const { q, state } = query
  const words = [...new Set(wordsIn(q))]
  if (words.length === 0 && q.trim()) return { apps: [], next: null }

  let keys = selectKeys(store).where((where) =>
    where.and(words.map((word) => hasWord(where, word))),
  )
  if (state === 'waiting') keys = keys.where('submittedAt', 'is not', null)
  else if (state) keys = keys.where(STATE, '=', state)
  const { skip, limit } = rangeOf(query)
  const rows = await keys.orderBy('appKeys.key').limit(limit).offset(skip).execute()
  const { items, next } = toPage(rows, query)
  const counts = await countPlaces(store, items)
  return { apps: items.map((row) => toAdminApp(row, counts)), next }
}

/** The search index has only listed apps, so the few others are searched in their descriptors. */
function hasWord(where: ExpressionBuilder<Tables, 'appKeys' | 'users'>, word: string) {
  // A word has only letters and digits, so nothing in it is a wildcard.
  const pattern = `%${word}%`
  const indexed = where.selectFrom('appTerms').select('appKey').where('term', '=', terms.word(word))
  return where.or([
    where('appKeys.key', 'like', pattern),
    where(where.fn('lower', ['users.username']), 'like', pattern),
    where('appKeys.key', 'in', indexed),
    where(STATE, '!=', 'listed').and(where.fn('lower', [DESCRIPTOR]), 'like', pattern),
  ])
}

/** Counts where some apps are enabled, in one query. */
function countPlaces(store: Store, rows: KeyRow[]) {
  return (
    store
      .selectFrom('installations')
      .select(({ fn }) => ['appId', 'targetKind', fn.countAll().as('count')])
      // PostgreSQL refuses an empty list.
      .where('appId', 'in', ['', ...rows.flatMap(({ appId }) => appId ?? [])])
      .where('enabled', '=', 1)
      .groupBy(['appId', 'targetKind'])
      .execute()
  )
}

function toAdminApp(row: KeyRow, counts: Awaited<ReturnType<typeof countPlaces>>): AdminApp {
  const { key, appId, publisher, state, submittedAt, descriptor } = row
  const app: App | undefined = descriptor ? JSON.parse(descriptor) : undefined
  const own = counts.filter((count) => count.appId === appId)
  const byAdmins = own.filter(({ targetKind }) => targetKind !== 'everywhere')
  return {
    key,
    name: app?.name ?? key,
    version: app?.version,
    // A browser would fetch the icon from the site of an app that is blocked or not yet approved.
    icon: state === 'listed' ? app?.icon : undefined,
    publisher,
    state,
    blocked: state === 'blocked',
    waiting: submittedAt !== null,
    everywhere: byAdmins.length < own.length,
    installations: byAdmins.reduce((sum, { count }) => sum + Number(count), 0),
  }
}

/** A registered key's row. Throws if nobody has registered the key. */
export async function getKey(store: Store, key: string) {
  const row = await selectKeys(store)
    .leftJoin('blockReasons', 'blockReasons.appKey', 'appKeys.key')
    .select(['blockedAt', 'reason'])
    .where('appKeys.key', '=', key.toLowerCase())
    .executeTakeFirst()
  if (!row) throw new OrielError('not-found', `There is no app with the key "${key}".`)
  return row
}

export async function getAppDetails(
  deps: Deps<'store' | 'keyring' | 'settings'>,
  key: string,
): Promise<AdminAppDetails> {
  const { store, settings } = deps
  const row = await getKey(store, key)
  const summary = toAdminApp(row, await countPlaces(store, [row]))
  const details = { ...summary, block: toBlock(row) }
  if (!row.appId) return details

  const listing = await getApp(store, key, { withBlocked: true, withWithdrawn: true })
  const running = summary.everywhere && (await findInstallation(store, EVERYWHERE, listing))
  const [runsEverywhere] = running ? await markUnset(deps, EVERYWHERE, [running.app]) : []
  return { ...details, listing: markIfHidden(listing, settings.products), runsEverywhere }
}
