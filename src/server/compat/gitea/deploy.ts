import { z } from 'zod'
import type { Deps } from '../../core/deps.ts'
import { markMissing, withdrawAppOf } from '../../forge/deploy/absence.ts'
import { deployHead } from '../../forge/deploy/deployment.ts'
import { hasData } from '../../forge/git/repo-records.ts'
import { withLock } from '../../lib/lock.ts'
import { log } from '../../lib/log.ts'
import { readMetadata, writeMetadata } from '../../store/metadata.ts'
import type { GiteaApi } from './api/client.ts'
import { itemsIn } from './api/paging.ts'
import { GiteaRepos } from './api/shapes.ts'
import type { GiteaForge } from './forge/forge.ts'
import { repoIdOf, selectGiteaRecords } from './forge/records.ts'

/** The forge here must remember nothing, or an app could be deployed from an earlier commit. */
export type DeployDeps = Deps<'store' | 'changes' | 'hooks' | 'settings'> & { forge: GiteaForge }

/** How far the sweeps have got, and with which link. */
const Swept = z.object({ clientId: z.string(), until: z.number() })

/** Makes the catalog match one repository. It compares the two, so it is safe at any time. */
export async function catchUp(deps: DeployDeps, repoId: string): Promise<void> {
  const repo = await deps.forge.findRepoById(repoId)
  await (repo ? deployFrom(deps, repoId) : noteDeleted(deps, repoId))
}

/** For a repository that has just been found, and so has its record. */
export function deployFrom(deps: DeployDeps, repoId: string, pusher?: string): Promise<void> {
  const { store, forge } = deps
  return withLock(repoId, async () => {
    await store
      .insertInto('repoProgress')
      .values({ repoId, gitDir: '', refs: '{}', report: '' })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
    await deployHead(deps, () => forge.findRepoById(repoId), pusher)
  })
}

/** Its apps and their data stay until `oriel prune`, since Gitea may be restored from a backup. */
async function noteDeleted(deps: DeployDeps, repoId: string): Promise<void> {
  const { store, forge } = deps
  const record = await selectGiteaRecords(store).where('id', '=', repoId).executeTakeFirst()
  if (!record) return
  await forge.people.requireFullView()
  if (await hasData(store, repoId)) {
    await markMissing(store, record)
    await withdrawAppOf(deps, repoId)
  } else await store.deleteFrom('repos').where('id', '=', repoId).execute()
}

/**
 * Catches up with what no webhook has told: repositories from before the link, pushes while Oriel
 * was down, and those that have turned private or have another default branch.
 */
export async function sweep(deps: DeployDeps, api: GiteaApi, clientId: string, stop: AbortSignal) {
  const { store, forge } = deps
  const last = Swept.safeParse(JSON.parse((await readMetadata(store, 'giteaSwept')) ?? '{}')).data
  const since = last?.clientId === clientId ? last.until : 0
  const deploying = await selectGiteaRecords(store)
    .innerJoin('repoProgress', 'repoProgress.repoId', 'repos.id')
    .where('appKey', 'is not', null)
    .execute()
  const due = new Set(deploying.map(({ id }) => id))

  let until = since
  const newestFirst = api.pages(GiteaRepos, '/repos/search?sort=updated&order=desc', 'anonymous')
  for await (const repo of itemsIn(newestFirst)) {
    const updatedAt = Date.parse(repo.updated_at)
    if (updatedAt < since || stop.aborted) break
    // A repository with a date in the future must not hide the changes before that date.
    until = Math.max(until, Math.min(updatedAt, Date.now()))
    due.add(repoIdOf(repo))
  }

  for (const id of due) {
    if (stop.aborted) return
    await catchUp(deps, id).catch(async (err) => {
      // One damaged repository must not hold up the others, but an outage ends the sweep.
      await forge.people.requireFullView()
      log.error({ err, repo: id }, 'Catching up with a repository failed.')
    })
  }
  if (!stop.aborted) await writeMetadata(store, 'giteaSwept', JSON.stringify({ clientId, until }))
}
