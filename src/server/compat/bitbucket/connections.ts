import type { App } from '../../../model/app.ts'
import type { Account } from '../../../model/objects.ts'
import type { TargetRef } from '../../../model/target.ts'
import type { Store, Tables } from '../../store/tables.ts'

export type Connection = Tables['connections']

export const appOf = ({ descriptor }: Connection): App => JSON.parse(descriptor)

/** The account that the app is installed on, or that owns the repository. */
export const principalOf = ({ ownerId, ownerName }: Connection): Account => ({
  id: ownerId,
  username: ownerName,
})

export const targetOf = ({ targetKind: kind, targetId: id }: Connection) => ({ kind, id })

const selectConnections = (store: Store) => store.selectFrom('connections').selectAll()

export function findByClientKey(store: Store, clientKey: string) {
  return selectConnections(store).where('clientKey', '=', clientKey).executeTakeFirst()
}

export function findActive(store: Store, appId: string, { kind, id }: TargetRef) {
  return selectConnections(store)
    .where(({ and }) => and({ targetId: id, appId, targetKind: kind, state: 'active' }))
    .executeTakeFirst()
}

/** An installation's connection: the active one, or else the last to have ended. */
export function findLatest(store: Store, installationId: string) {
  return selectConnections(store)
    .where('installationId', '=', installationId)
    .orderBy('state')
    .orderBy('changedAt', 'desc')
    .executeTakeFirst()
}
