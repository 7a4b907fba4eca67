import { removeApp } from '../../apps/publishing/remove.ts'
import type { Deps } from '../../core/deps.ts'
import { ignoreNotFound } from '../../core/problem.ts'
import type { Store, Tables } from '../../store/tables.ts'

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

export async function saveProgress(
  store: Store,
  repoId: string,
  fields: Partial<Tables['repoProgress']>,
) {
  await store.updateTable('repoProgress').set(fields).where('repoId', '=', repoId).execute()
}

/** Removes the app that a repository deployed, if any, with its installations everywhere. */
export async function removeDeployedApp(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  repoId: string,
): Promise<void> {
  const { store } = deps
  const key = await deployedKey(store, repoId)
  if (!key) return
  const publisher = await store
    .selectFrom('appKeys')
    .innerJoin('users', 'users.id', 'appKeys.publisherId')
    .select(['users.id', 'username'])
    .where('key', '=', key)
    .executeTakeFirstOrThrow()
  await removeApp(deps, key, { ...publisher, isOperator: false }).catch(ignoreNotFound)
  await saveProgress(store, repoId, { appKey: null })
}
