import type { AuditPage, AuditQuery } from '../../api/contract/admin/audit.ts'
import { OrielError } from '../../model/error.ts'
import { idsAt, isEntryId, toLogged } from '../core/audit.ts'
import type { Store } from '../store/tables.ts'

/** A later time has a longer year, and would not sort with the ids. */
const END_OF_TIME = Date.parse('9999-12-31T23:59:59.999Z')

/** A page starts below the id that the last one ended on, so new entries do not shift it. */
export async function listEntries(store: Store, query: AuditQuery): Promise<AuditPage> {
  const { limit, page } = query
  if (page !== undefined && !isEntryId(page))
    throw new OrielError('invalid-argument', 'page: must be the "next" of an earlier answer.')

  const rows = await selectMatches(store, query)
    .orderBy('id', 'desc')
    .limit(limit + 1)
    .execute()
  const entries = rows.slice(0, limit).map((row) => ({ ...row, details: JSON.parse(row.details) }))
  return { entries, next: rows.length > limit ? (entries.at(-1)?.id ?? null) : null }
}

function selectMatches(
  store: Store,
  { actor, action, app, user, target, since, until, page }: AuditQuery,
) {
  let matches = store
    .selectFrom('auditEntries')
    .select([
      'id',
      'at',
      'actor',
      'action',
      'appKey as app',
      'username as user',
      'target',
      'details',
    ])
  if (actor) matches = matches.where('actor', '=', toLogged(actor))
  if (action) matches = matches.where('action', '=', action)
  if (app) matches = matches.where('appKey', '=', toLogged(app.toLowerCase()))
  if (user) matches = matches.where('username', '=', toLogged(user))
  if (target) matches = matches.where('target', '=', toLogged(target))
  // Times are compared as ids, which every index ends in.
  if (since) matches = matches.where('id', '>=', idsAt(toUtc(since, '00:00:00.000')).first)
  const last = until && idsAt(toUtc(until, '23:59:59.999')).last
  // Only the lower of the two ends is given, or SQLite might start reading from the other.
  if (last && (!page || last < page)) return matches.where('id', '<=', last)
  return page ? matches.where('id', '<', page) : matches
}

/** A date with no time gets `timeOfDay`. */
function toUtc(moment: string, timeOfDay: string): string {
  const time = Date.parse(moment.includes('T') ? moment : `${moment}T${timeOfDay}Z`)
  return new Date(Math.min(time, END_OF_TIME)).toISOString()
}
