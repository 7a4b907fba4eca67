import type { Deps } from '../../core/deps.ts'
import type { Repo, RepoContents } from '../../core/forge.ts'
import type { HostEvent } from '../../core/hooks.ts'
import { topics } from '../../store/changes.ts'
import { BRANCHES } from '../git/refs.ts'
import type { GitRepo } from '../git/types.ts'
import { progressOf } from './deployed-app.ts'

const MAX_CHANGES = 100
const MAX_COMMITS = 20

type Refs = Record<string, string>

/** Raises `repo:push` for the branches and tags that have changed since it was last raised. */
export async function announcePushes(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  repo: GitRepo,
  pusher: string | undefined,
): Promise<void> {
  const { store, changes } = deps
  const { id, gitDir } = repo
  const progress = await progressOf(store, id)
  const current = await repo.contents.refs()
  const refs = JSON.stringify(current)
  if (progress?.refs === refs && progress.gitDir === gitDir) return
  if (progress?.refs === refs || !progress) {
    // The refs of a repository that is seen for the first time do not count as a push.
    await store
      .insertInto('repoProgress')
      .values({ repoId: id, gitDir, refs, report: '' })
      .onConflict((conflict) => conflict.column('repoId').doUpdateSet({ gitDir }))
      .execute()
    return
  }

  const event = pushEvent(
    repo,
    pusher,
    await describeChanges(repo, JSON.parse(progress.refs), current),
  )
  const wasFirst = await store.transaction().execute(async (transaction) => {
    const { numUpdatedRows } = await transaction
      .updateTable('repoProgress')
      .set({ refs, gitDir })
      .where((where) => where.and({ repoId: id, refs: progress.refs }))
      .executeTakeFirst()
    if (numUpdatedRows) await deps.hooks.onEvent(transaction, event)
    return numUpdatedRows > 0
  })
  if (wasFirst) changes.publish(topics.target({ kind: 'repo', id }))
  // Another process raised the event first, but it may have seen fewer changes.
  else await announcePushes(deps, repo, pusher)
}

export function pushEvent(
  { id, ownerId, fullName }: Repo,
  pusher: string | undefined,
  moved: Awaited<ReturnType<typeof describeChanges>>,
): HostEvent {
  const resource = { kind: 'repo' as const, id, ownerId, name: fullName }
  return { name: 'repo:push', resource, data: { pusher: pusher ?? null, ...moved } }
}

async function describeChanges({ contents }: GitRepo, before: Refs, after: Refs) {
  const moved = Object.keys({ ...before, ...after }).filter((ref) => before[ref] !== after[ref])
  const changes = []
  for (const ref of moved.slice(0, MAX_CHANGES))
    changes.push(await describeChange(contents, ref, before[ref] ?? null, after[ref] ?? null))
  return { changes, truncated: moved.length > MAX_CHANGES }
}

/** One of the `changes` of `repo:push`. `ref` is a full name, such as `refs/heads/main`. */
export async function describeChange(
  contents: RepoContents,
  ref: string,
  from: string | null,
  to: string | null,
) {
  const isBranch = ref.startsWith(BRANCHES)
  // After a forced push, the old commit may be gone.
  const range = to && from && (await contents.resolve(from)) ? `${from}..${to}` : to
  const commits =
    isBranch && range ? await contents.commits(range, { skip: 0, limit: MAX_COMMITS }) : []
  const name = ref.replace(/^refs\/\w+\//, '')
  return { type: isBranch ? 'branch' : 'tag', name, from, to, commits }
}
