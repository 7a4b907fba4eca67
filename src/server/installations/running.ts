import type { Store } from '../store/tables.ts'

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
