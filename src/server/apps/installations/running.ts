import type { App } from '../../../model/app.ts'
import type { Store } from '../../store/tables.ts'

/**
 * Installations, each with the descriptor that it runs: the catalog's, unless it is held back.
 * Those of a withdrawn app run nothing, and are left out unless asked for.
 */
export function selectInstallations(store: Store, { withWithdrawn = false } = {}) {
  return store
    .selectFrom('installations')
    .innerJoin('apps', 'apps.id', 'installations.appId')
    .leftJoin('heldVersions', 'heldVersions.revision', 'installations.heldRevision')
    .select(({ fn }) => [
      'installations.id',
      'installations.appId',
      'installations.targetKind',
      'installations.targetId',
      'installations.enabled',
      fn.coalesce('heldVersions.descriptor', 'apps.descriptor').as('descriptor'),
    ])
    .$if(!withWithdrawn, (query) => query.where('apps.withdrawnAt', 'is', null))
}

/** Turns a row of `selectInstallations` into one with the app in place of its descriptor. */
export function withApp<Row extends { descriptor: string }>({ descriptor, ...row }: Row) {
  const app: App = JSON.parse(descriptor)
  return { ...row, app }
}

export async function findInstallationById(store: Store, id: string) {
  const row = await selectInstallations(store).where('installations.id', '=', id).executeTakeFirst()
  return row && withApp(row)
}
