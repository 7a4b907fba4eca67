import { removeApp } from '../apps/publish.ts'
import { ignoreNotFound } from '../http/problem.ts'
import type { Services } from '../services.ts'
import type { Store, Tables } from '../store/tables.ts'

export function progressOf(store: Store, repoId: string) {
  return store
    .selectFrom('repoProgress')
    .selectAll()
    .where('repoId', '=', repoId)
    .executeTakeFirst()
}

export async function deployedKey(store: Store, repoId: string): Promise<string | null> {
  return (await progressOf(store, repoId))?.appKey ?? null
}

export async function record(
  store: Store,
  repoId: string,
  fields: Partial<Tables['repoProgress']>,
) {
  await store.updateTable('repoProgress').set(fields).where('repoId', '=', repoId).execute()
}

/** Removes the app that a repository deployed, if any, with its installations everywhere. */
export async function removeDeployedApp(
  services: Services<'store' | 'changes' | 'hooks'>,
  repoId: string,
): Promise<void> {
  const { store } = services
  const key = await deployedKey(store, repoId)
  if (!key) return
  const publisher = await store
    .selectFrom('appKeys')
    .innerJoin('users', 'users.id', 'appKeys.publisherId')
    .select(['users.id', 'username'])
    .where('key', '=', key)
    .executeTakeFirstOrThrow()
  await removeApp(services, key, { ...publisher, isOperator: false }).catch(ignoreNotFound)
  await record(store, repoId, { appKey: null })
}
