import type { ExpressionBuilder } from 'kysely'
import type { Store, Tables } from '../../store/tables.ts'

// An app stops in two ways, and keeps its installations and their data in both. It is withdrawn
// while its repository does not deploy it, and blocked while an operator says so. Each has its own
// column, so ending one never ends the other.

/** Which stopped apps a query includes. By default it has none. */
export interface WithStopped {
  withWithdrawn?: boolean
  withBlocked?: boolean
}

/** The filter that leaves stopped apps out of a query on `apps` and `appKeys`. */
export const notStopped =
  ({ withWithdrawn, withBlocked }: WithStopped = {}) =>
  (where: ExpressionBuilder<Tables, 'apps' | 'appKeys'>) =>
    where.and([
      ...(withWithdrawn ? [] : [where('apps.withdrawnAt', 'is', null)]),
      ...(withBlocked ? [] : [where('appKeys.blockedAt', 'is', null)]),
    ])

/** Unlike "is not null", the range makes SQLite use the column's index. */
export const selectBlockedKeys = (store: Store) =>
  store.selectFrom('appKeys').select('appKeys.key').where('blockedAt', '>', '')

export async function isBlocked(store: Store, key: string): Promise<boolean> {
  const blocked = selectBlockedKeys(store).where('appKeys.key', '=', key.toLowerCase())
  return (await blocked.executeTakeFirst()) !== undefined
}

/** A key's block as the API shows it, if it has one. */
export const toBlock = ({ blockedAt, reason }: Record<'blockedAt' | 'reason', string | null>) =>
  blockedAt ? { at: blockedAt, reason: reason ?? undefined } : undefined
