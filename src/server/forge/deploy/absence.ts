import { dirname } from 'node:path'
import { setWithdrawn } from '../../apps/publishing/withdrawal.ts'
import type { Deps } from '../../core/deps.ts'
import { withLock } from '../../lib/lock.ts'
import { log } from '../../lib/log.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store } from '../../store/tables.ts'
import type { GitDeps } from '../git/deps.ts'
import { isManaged, markManaged } from '../git/markers.ts'
import type { RepoRecord } from '../git/repo-records.ts'
import { findRepoByFullName, isBare } from './adopt.ts'
import { progressOf, saveProgress } from './deployed-app.ts'

/** Deletes nothing, because an unmounted disk looks just like one that was emptied. */
export async function markMissing(store: Store, { id, lastName, gitDir }: RepoRecord) {
  const { numUpdatedRows } = await store
    .updateTable('repos')
    .set({ missingSince: fromNow() })
    .where('id', '=', id)
    .where('missingSince', 'is', null)
    .executeTakeFirst()
  // Of several processes, only the one that marked the repository logs it.
  if (!numUpdatedRows) return
  log.warn(
    { repo: lastName ?? id, gitDir },
    'A repository is missing. Its data is kept until it returns, or "oriel prune" deletes it.',
  )
}

/** Withdraws a missing repository's app. `catchUp` deploys it again if the repository returns. */
export function withdrawAppOf(deps: Deps<'store' | 'changes'>, repoId: string): Promise<void> {
  const { store } = deps
  return withLock(repoId, async () => {
    const { appKey, source } = (await progressOf(store, repoId)) ?? {}
    // No `source` means that this ran before. The publisher may have listed the app again since.
    if (!appKey || !source) return
    if (await setWithdrawn(deps, appKey, true))
      log.warn({ app: appKey }, 'An app is withdrawn while its repository is missing.')
    await saveProgress(store, repoId, { source: null })
  })
}

/**
 * Handles once-managed repositories that are back without Oriel's folder in them. A bare copy in
 * the data folder, as `git clone --mirror` makes, is managed again. Any other may have been taken
 * back by the operator, so it stays unmanaged, and its app is listed again if it is public.
 */
export async function recoverUnmanaged(
  deps: GitDeps<'store' | 'forge' | 'changes' | 'settings'>,
): Promise<void> {
  const { store } = deps
  const returned = await store
    .selectFrom('repoProgress')
    .innerJoin('repos', 'repos.id', 'repoProgress.repoId')
    .select(['id', 'fullName', 'previousFingerprint', 'appKey', 'source'])
    .where('missingSince', 'is', null)
    .where(({ or, eb }) =>
      or([
        eb('previousFingerprint', 'is not', null),
        eb('appKey', 'is not', null).and('source', 'is', null),
      ]),
    )
    .execute()

  for (const { id, fullName, previousFingerprint, appKey, source } of returned) {
    const repo = await findRepoByFullName(deps.forge, fullName ?? '')
    if (repo?.id !== id || (await isManaged(repo.gitDir))) continue
    const isInDataFolder = dirname(dirname(repo.gitDir)) === deps.settings.reposFolder
    if (previousFingerprint && isBare(repo) && isInDataFolder) {
      await markManaged(repo.gitDir)
    } else if (appKey && !source && repo.isPublic) {
      await setWithdrawn(deps, appKey, false)
      await saveProgress(store, id, { source: (await repo.contents.head())?.commit ?? null })
    }
  }
}
