import type { Store } from '../../store/tables.ts'
import { selectAppsEverywhere } from '../installations/everywhere.ts'
import { selectBlockedPackages } from './packages.ts'

/**
 * The accounts that a block concerns: the app's publisher, the admins of each place where it runs,
 * and the owners of its user packages. Call it while the key is blocked. Another product's admins
 * have no inbox here, and learn of it from their list of apps.
 */
export async function findAudience(store: Store, key: string): Promise<string[]> {
  const places = store
    .selectFrom('installations')
    .innerJoin('apps', 'apps.id', 'installations.appId')
    .select('targetId')
    .where('apps.key', '=', key)
    .where((where) => where('enabled', '=', 1).or('apps.id', 'in', selectAppsEverywhere(store)))
  const repoAdmins = store
    .selectFrom('collaborators')
    .select('collaborators.userId')
    .where('repoId', 'in', places)
    .where('right', '=', 'admin')
  const packageOwners = selectBlockedPackages(store)
    .select('ownerId')
    .where('appKeys.key', '=', key)
  const publisher = store.selectFrom('appKeys').select('publisherId').where('key', '=', key)

  // A repository's owner is known only by the first part of its name.
  const repos = await store
    .selectFrom('repos')
    .select('lastName')
    .where('id', 'in', places)
    .execute()
  const ownerNames = new Set(repos.map(({ lastName }) => lastName?.split('/')[0]))
  const accounts = await store
    .selectFrom('accounts')
    .innerJoin('users', 'users.id', 'accounts.userId')
    .select(['users.id', 'username'])
    .select(({ or, eb }) =>
      or([places, repoAdmins, packageOwners, publisher].map((ids) => eb('users.id', 'in', ids))).as(
        'isNamed',
      ),
    )
    .execute()
  return accounts
    .filter(({ isNamed, username }) => isNamed || ownerNames.has(username))
    .map(({ id }) => id)
}
