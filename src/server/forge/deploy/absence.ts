import { setWithdrawn } from '../../apps/publishing/withdrawal.ts'
import type { Deps } from '../../core/deps.ts'
import { withLock } from '../../lib/lock.ts'
import { log } from '../../lib/log.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store } from '../../store/tables.ts'
import type { GitDeps } from '../git/deps.ts'
import { isManaged, markManaged } from '../git/markers.ts'
import type { MissingRepo } from '../git/types.ts'
import { findRepoByFullName, isBare, isInDataFolder } from './adopt.ts'
import { progressOf, saveProgress } from './deployed-app.ts'

/** Deletes nothing: a disk that is not mounted looks just like one that was emptied. */
export async function noteMissing(
  deps: Deps<'store' | 'changes'>,
  repo: MissingRepo,
): Promise<void> {
  if (!repo.missingSince) await markMissing(deps.store, repo)
  await withdrawAppOf(deps, repo.id)
}

/** Of several processes, only the one that marks it logs it. */
async function markMissing(store: Store, { id, lastName, gitDir }: MissingRepo): Promise<void> {
  const { numUpdatedRows } = await store
    .updateTable('repos')
    .set({ missingSince: fromNow() })
    .where('id', '=', id)
    .where('missingSince', 'is', null)
    .executeTakeFirst()
  if (!numUpdatedRows) return
  log.warn(
    { repo: lastName ?? id, gitDir },
    'A repository is missing. Its data is kept until it returns, or "oriel prune" deletes it.',
  )
}

/** Catching up deploys the app again when the repository is back. */
function withdrawAppOf(deps: Deps<'store' | 'changes'>, repoId: string): Promise<void> {
  const { store } = deps
  return withLock(repoId, async () => {
    const { appKey, source } = (await progressOf(store, repoId)) ?? {}
    // Without a source this was done before, and its publisher may have listed it anew since.
    if (!appKey || !source) return
    if (await setWithdrawn(deps, appKey, true))
      log.warn({ app: appKey }, 'An app is withdrawn while its repository is missing.')
    await saveProgress(store, repoId, { source: null })
  })
}

/**
 * Sees to repositories that were once managed, and have come back without Oriel's folder in them.
 * `git clone --mirror` leaves that out. So does an operator who has handed a repository back.
 */
export async function reviveUnmanaged(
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
    if (previousFingerprint && isBare(repo) && isInDataFolder(deps.settings, repo)) {
      await markManaged(repo.gitDir)
    } else if (appKey && !source && repo.isPublic) {
      await setWithdrawn(deps, appKey, false)
      await saveProgress(store, id, { source: (await repo.contents.head())?.commit ?? null })
    }
  }
}
