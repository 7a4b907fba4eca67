import { describeBlock, findKey } from '../../apps/catalog/keys.ts'
import { describeDisabled } from '../../apps/publishing/gate.ts'
import { removeApp } from '../../apps/publishing/remove.ts'
import { discardSubmission } from '../../apps/publishing/submissions.ts'
import type { Actor } from '../../core/callers.ts'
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

/**
 * Removes the app that a repository deployed, if any, with its installations everywhere. `actor` is
 * undefined for a command on the server.
 */
export async function removeDeployedApp(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  repoId: string,
  actor?: Actor,
): Promise<void> {
  const { store } = deps
  const key = await deployedKey(store, repoId)
  if (!key) return
  await removeApp(deps, key, actor).catch(ignoreNotFound)
  // A new app may have come no further than review.
  await discardSubmission(store, key)
  await saveProgress(store, repoId, { appKey: null })
}

/**
 * Removes a repository's app in its publisher's name, and returns the outcome as text. While the
 * key is blocked or the account is disabled, the app and its data are the operator's to decide on.
 */
export async function removeAsPublisher(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  repoId: string,
): Promise<string> {
  const holder = await findKey(deps.store, (await deployedKey(deps.store, repoId)) ?? '')
  if (!holder) return ''
  const { key, publisherId: id, publisher: username, blockedAt, disabledAt } = holder
  if (blockedAt || disabledAt) {
    const reason = blockedAt ? describeBlock(key) : describeDisabled(username)
    return `warning: the app "${key}" is not removed. ${reason}`
  }
  await removeDeployedApp(deps, repoId, { id, username, isOperator: false })
  return `The app "${key}" is removed.`
}
