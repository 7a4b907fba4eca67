import type { App } from '../../../model/app.ts'
import type { Store } from '../../store/tables.ts'
import { notStopped, type WithStopped } from '../catalog/stopped.ts'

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

/** Replaces a row's `descriptor` with the parsed `app`. */
export function withApp<Row extends { descriptor: string }>({ descriptor, ...row }: Row) {
  const app: App = JSON.parse(descriptor)
  return { ...row, app }
}

export async function findInstallationById(store: Store, id: string) {
  const row = await selectInstallations(store).where('installations.id', '=', id).executeTakeFirst()
  return row && withApp(row)
}
