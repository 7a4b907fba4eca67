import type { ExpressionBuilder } from 'kysely'
import type { App } from '../../../model/app.ts'
import type { TargetRef } from '../../../model/target.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { notStopped, type WithStopped } from '../catalog/stopped.ts'
import { EVERYWHERE } from './everywhere.ts'

export const onAny =
  (targets: TargetRef[]) => (where: ExpressionBuilder<Tables, 'installations'>) =>
    where.or(targets.map(({ kind, id }) => where.and({ targetId: id, targetKind: kind })))

/**
 * Selects installations with the descriptor that each runs: the catalog's, unless an update is
 * held. Installations of a withdrawn or blocked app run nothing, and are left out by default.
 */
export function selectInstallations(store: Store, stopped?: WithStopped) {
  return store
    .selectFrom('installations')
    .innerJoin('apps', 'apps.id', 'installations.appId')
    .innerJoin('appKeys', 'appKeys.key', 'apps.key')
    .leftJoin('heldVersions', 'heldVersions.revision', 'installations.heldRevision')
    .select(({ fn }) => [
      'installations.id',
      'installations.appId',
      'installations.targetKind',
      'installations.targetId',
      'installations.enabled',
      fn.coalesce('heldVersions.descriptor', 'apps.descriptor').as('descriptor'),
    ])
    .where(notStopped(stopped))
}

/** Selects the installations of an app that are switched on, each with its target's name. */
export function selectEnabledOf(store: Store, appId: string) {
  return (
    selectInstallations(store, { withBlocked: true, withWithdrawn: true })
      .leftJoin('repos', 'repos.id', 'targetId')
      .leftJoin('users', 'users.id', 'targetId')
      // `targetName` misses renames, so it comes last. An embedder's resource has no other name.
      .select(({ fn, val }) =>
        fn.coalesce('lastName', 'username', 'targetName', val('')).as('name'),
      )
      .where('installations.appId', '=', appId)
      .where('enabled', '=', 1)
  )
}

/** Replaces a row's `descriptor` with the parsed `app`. */
export function withApp<Row extends { descriptor: string }>({ descriptor, ...row }: Row) {
  const app: App = JSON.parse(descriptor)
  return { ...row, app }
}

/** One that is switched off has the operator's version, while its app is enabled everywhere. */
export async function findInstallationById(store: Store, id: string) {
  const row = await selectInstallations(store).where('installations.id', '=', id).executeTakeFirst()
  if (!row) return undefined
  const everywhere = row.enabled
    ? undefined
    : await selectInstallations(store)
        .where(onAny([EVERYWHERE]))
        .where('installations.appId', '=', row.appId)
        .where('enabled', '=', 1)
        .executeTakeFirst()
  const { descriptor } = everywhere ?? row
  return withApp({ ...row, descriptor, everywhereId: everywhere?.id })
}
