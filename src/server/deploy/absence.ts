import { setWithdrawn } from '../apps/withdrawal.ts'
import type { GitDeps } from '../forge/deps.ts'
import { isManaged, markManaged } from '../forge/folders.ts'
import type { MissingRepo } from '../forge/types.ts'
import { log } from '../log.ts'
import type { Services } from '../services.ts'
import type { Store } from '../store/tables.ts'
import { fromNow } from '../store/time.ts'
import { findNamed, isBare, isOnOwnShelf } from './adopt.ts'
import { progressOf, record } from './deployed-app.ts'
import { inTurn } from './turns.ts'

/** Deletes nothing: a disk that is not mounted looks just like one that was emptied. */
export async function noteMissing(
  services: Services<'store' | 'changes'>,
  repo: MissingRepo,
): Promise<void> {
  if (!repo.missingSince) await markMissing(services.store, repo)
  await withdrawAppOf(services, repo.id)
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
function withdrawAppOf(services: Services<'store' | 'changes'>, repoId: string): Promise<void> {
  const { store } = services
  return inTurn(repoId, async () => {
    const { appKey, source } = (await progressOf(store, repoId)) ?? {}
    // Without a source this was done before, and its publisher may have listed it anew since.
    if (!appKey || !source) return
    if (await setWithdrawn(services, appKey, true))
      log.warn({ app: appKey }, 'An app is withdrawn while its repository is missing.')
    await record(store, repoId, { source: null })
  })
}

/**
 * Sees to repositories that were once managed, and have come back without Oriel's folder in them.
 * `git clone --mirror` leaves that out. So does an operator who has handed a repository back.
 */
export async function reviveUnmanaged(
  services: GitDeps<'store' | 'forge' | 'changes' | 'settings'>,
): Promise<void> {
  const { store } = services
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
    const repo = await findNamed(services.forge, fullName ?? '')
    if (repo?.id !== id || (await isManaged(repo.gitDir))) continue
    if (previousFingerprint && isBare(repo) && isOnOwnShelf(services.settings, repo)) {
      await markManaged(repo.gitDir)
    } else if (appKey && !source && repo.isPublic) {
      await setWithdrawn(services, appKey, false)
      await record(store, id, { source: (await repo.contents.head())?.commit ?? null })
    }
  }
}
