import { rm } from 'node:fs/promises'
import { isWithdrawn } from '../apps/withdrawal.ts'
import { nearestExisting } from '../backup/tree.ts'
import { packageIdsIn } from '../data-folder/contents.ts'
import { progressOf, removeDeployedApp } from '../deploy/deployed-app.ts'
import type { GitDeps } from '../forge/deps.ts'
import { fingerprintsOf } from '../forge/fingerprint.ts'
import type { MissingRepo } from '../forge/types.ts'
import { folderOf } from '../packages/depot.ts'
import { forgetRepo } from '../repos/lifecycle.ts'
import type { Services } from '../services.ts'
import type { Store } from '../store/tables.ts'

/** Something that Oriel keeps only because nobody has asked for it to be deleted. */
export interface Leftover {
  /** A repository's `owner/name`, or `packages/ID`. */
  name: string
  /** What it is, and what would go with it. */
  details: string[]
  /** Why it may not be lost at all. It is then deleted only by name. */
  doubt?: string
  remove(): Promise<void>
}

export async function findLeftovers(
  services: GitDeps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
): Promise<Leftover[]> {
  const leftovers = []
  for (const repo of await services.forge.missingRepos())
    leftovers.push(await missingRepo(services, repo))
  return [...leftovers, ...(await unknownPackages(services))]
}

async function missingRepo(
  services: GitDeps<'store' | 'forge' | 'changes' | 'hooks'>,
  repo: MissingRepo,
): Promise<Leftover> {
  const { store } = services
  const { id, gitDir, missingSince } = repo
  const name = repo.lastName ?? id
  const enabled = await store
    .selectFrom('installations')
    .innerJoin('apps', 'apps.id', 'installations.appId')
    .select('key')
    .where('targetId', '=', id)
    .orderBy('position')
    .execute()
  const collaborators = await services.forge.collaborators(repo)
  const appKey = await keyOfItsApp(store, id)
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
    doubt: await doubtAbout(repo),
    async remove() {
      if (appKey) await removeDeployedApp(services, id)
      await forgetRepo(services, { id, fullName: name })
    },
  }
}

/** An app that its publisher has listed anew since it was withdrawn is no longer the repository's. */
async function keyOfItsApp(store: Store, repoId: string): Promise<string | undefined> {
  const { appKey, source } = (await progressOf(store, repoId)) ?? {}
  return appKey && (source || (await isWithdrawn(store, appKey))) ? appKey : undefined
}

async function doubtAbout({ gitDir, fingerprint }: MissingRepo): Promise<string | undefined> {
  if (!gitDir) return undefined
  if (fingerprint && fingerprintsOf(gitDir).includes(fingerprint))
    return 'its folder is still there, outside of --data and --repos'
  // A link that leads nowhere is the usual sign of a disk that is not mounted. Its error has no code.
  return nearestExisting(`${gitDir}/HEAD`).then(
    () => undefined,
    ({ code, message }: NodeJS.ErrnoException) =>
      code ? `its folder cannot be read: ${message}` : message,
  )
}

async function unknownPackages({
  store,
  settings,
}: Services<'store' | 'settings'>): Promise<Leftover[]> {
  // A row is written before its folder, so the folders have to be listed first.
  const ids = await packageIdsIn(settings.packages.folder)
  const known = new Set(
    (await store.selectFrom('packages').select('id').execute()).map(({ id }) => id),
  )
  return ids
    .filter((id) => !known.has(id))
    .map((id) => ({
      name: `packages/${id}`,
      details: ['a package’s files, which the database does not know'],
      remove: () => rm(folderOf(settings, id), { recursive: true, force: true }),
    }))
}
