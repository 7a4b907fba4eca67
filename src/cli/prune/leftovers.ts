import { rm } from 'node:fs/promises'
import { isWithdrawn } from '../../server/apps/publishing/withdrawal.ts'
import type { Deps } from '../../server/core/deps.ts'
import { progressOf, removeDeployedApp } from '../../server/forge/deploy/deployed-app.ts'
import { forgetRepo } from '../../server/forge/deploy/lifecycle.ts'
import { fingerprintsOf } from '../../server/forge/git/fingerprint.ts'
import type { RepoRecord } from '../../server/forge/git/repo-records.ts'
import { listCollaborators } from '../../server/forge/git/rights.ts'
import { packageFolder } from '../../server/packages/records/package-store.ts'
import { packageIdsIn } from '../../server/store/data-folder/contents.ts'
import type { Store } from '../../server/store/tables.ts'
import { BrokenLinkError, nearestExisting } from '../paths.ts'

/** Something that Oriel keeps only because nobody has asked for it to be deleted. */
export interface Leftover {
  /** A repository's `owner/name`, or `packages/ID`. */
  name: string
  /** Lines that say what it is, and what would be deleted with it. */
  details: string[]
  /** Why it may not be lost at all. With such a reason, it is deleted only when it is named. */
  reasonToKeep?: string
  remove(): Promise<void>
}

export async function findLeftovers(deps: Deps): Promise<Leftover[]> {
  const leftovers = []
  for (const repo of await deps.forge.missingRepos()) leftovers.push(await missingRepo(deps, repo))
  return [...leftovers, ...(await unknownPackages(deps))]
}

async function missingRepo(deps: Deps, repo: RepoRecord): Promise<Leftover> {
  const { store } = deps
  const { id, gitDir, missingSince } = repo
  const name = repo.lastName ?? id
  const enabled = await store
    .selectFrom('installations')
    .innerJoin('apps', 'apps.id', 'installations.appId')
    .select('key')
    .where('targetId', '=', id)
    .orderBy('position')
    .execute()
  const collaborators = await listCollaborators(store, id)
  const appKey = await ownAppKey(store, id)
  const details = [
    ['missing', gitDir && `from ${gitDir}`, missingSince && `since ${missingSince}`]
      .filter(Boolean)
      .join(' '),
    enabled.length > 0 && `apps, with their data: ${enabled.map(({ key }) => key).join(', ')}`,
    collaborators.length > 0 &&
      `collaborators: ${collaborators.map(({ username }) => username).join(', ')}`,
    appKey && `the app that it deployed, with its installations everywhere: ${appKey}`,
  ]
  return {
    name,
    details: details.filter((line) => typeof line === 'string'),
    reasonToKeep: await findReasonToKeep(repo),
    async remove() {
      if (appKey) await removeDeployedApp(deps, id)
      await forgetRepo(deps, { id, fullName: name })
    },
  }
}

/** If the publisher has listed a withdrawn app again, the repository does not own that app. */
async function ownAppKey(store: Store, repoId: string): Promise<string | undefined> {
  const { appKey, source } = (await progressOf(store, repoId)) ?? {}
  return appKey && (source || (await isWithdrawn(store, appKey))) ? appKey : undefined
}

async function findReasonToKeep({ gitDir, fingerprint }: RepoRecord): Promise<string | undefined> {
  if (!gitDir) return undefined
  if (fingerprint && fingerprintsOf(gitDir).includes(fingerprint))
    return 'its folder is still there, outside of --data and --repos'
  // A broken link is the usual sign of a disk that is not mounted.
  return nearestExisting(`${gitDir}/HEAD`).then(
    () => undefined,
    (error: Error) =>
      error instanceof BrokenLinkError
        ? error.message
        : `its folder cannot be read: ${error.message}`,
  )
}

async function unknownPackages({ store, settings }: Deps<'store' | 'settings'>) {
  // A row is written before its folder, so the folders have to be listed first.
  const ids = await packageIdsIn(settings.packages.folder)
  const rows = await store.selectFrom('packages').select('id').execute()
  const known = new Set(rows.map(({ id }) => id))
  return ids
    .filter((id) => !known.has(id))
    .map((id) => ({
      name: `packages/${id}`,
      details: ['a package’s files, which the database does not know'],
      remove: () => rm(packageFolder(settings, id), { recursive: true, force: true }),
    }))
}
