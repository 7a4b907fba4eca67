import { readdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { isGiteaRepoId } from '../../server/compat/gitea/forge/records.ts'
import { readRepoFolders } from '../../server/forge/git/recorded-folders.ts'
import type { Store } from '../../server/store/tables.ts'
import { contains, ifAbsent, isThere, LOST_AND_FOUND } from '../paths.ts'

// What a database knows of, and a data folder should therefore hold. A backup never migrates the
// database, so it may lack the newer columns.

/** The packages that were unpacked whole, by id. */
export async function packagesIn(store: Store): Promise<string[]> {
  const unpacked = store.selectFrom('packages').select('id').where('descriptor', 'is not', null)
  return (await unpacked.execute()).map(({ id }) => id)
}

export async function holdsPackage(dataDir: string, id: string): Promise<boolean> {
  const files = join(dataDir, 'packages', id, 'files')
  return (await isThere(files)) && !(await isEmptyFolder(files))
}

export interface KnownRepo {
  id: string
  name: string
  fingerprint: string | null
  /** Where a server last saw the repository. Before migration 010, only managed ones have this. */
  gitDir: string | null
}

export async function reposIn(store: Store): Promise<KnownRepo[]> {
  const rows = await store
    .selectFrom('repos')
    .leftJoin('repoProgress', 'repoProgress.repoId', 'repos.id')
    .selectAll('repos')
    .select('repoProgress.gitDir as managedDir')
    .execute()
  return rows.flatMap(({ id, fullName, lastName, fingerprint, gitDir, managedDir }) => {
    const name = fullName ?? lastName
    // Gitea has backups of its own.
    return name && !isGiteaRepoId(id)
      ? [{ id, name, fingerprint, gitDir: gitDir ?? managedDir }]
      : []
  })
}

/**
 * Finds the known repositories that a data folder lacks: `missing` ones were in it, and `elsewhere`
 * ones belong to `--repos`. `held` has the fingerprints of its git folders, by their paths in it.
 */
export async function findAbsent(store: Store, dataDir: string, held: Map<string, string[]>) {
  const otherFolders = await otherFoldersIn(store)

  /** The server may have known the data folder by another path, as in a container. */
  async function wasHere({ name, gitDir }: KnownRepo): Promise<boolean> {
    // With no recorded path, the sign of an unmounted disk is that the owner's folder is empty.
    if (!gitDir) return isEmptyFolder(dirname(join(dataDir, 'repos', name)))
    if (pathsOf(gitDir).length === 0) return false
    if (otherFolders) return !otherFolders.some((folder) => contains(folder, gitDir))
    return !(await isThere(join(gitDir, 'HEAD')))
  }

  const repos = await reposIn(store)
  const present = new Set([...held.values()].flat())
  const known = new Set(repos.map(({ fingerprint }) => fingerprint))

  /** A folder with the repository's name may be a restored copy, unless another record has it. */
  async function holdsCopy({ name, gitDir }: KnownRepo): Promise<boolean> {
    for (const path of [`repos/${name}.git`, `repos/${name}/.git`, ...pathsOf(gitDir ?? '')]) {
      if (held.get(path)?.some((fingerprint) => known.has(fingerprint))) continue
      if (await isThere(join(dataDir, path, 'HEAD'))) return true
    }
    return false
  }

  const [missing, elsewhere]: [KnownRepo[], KnownRepo[]] = [[], []]
  for (const repo of repos) {
    if (present.has(repo.fingerprint ?? '') || (await holdsCopy(repo))) continue
    const group = (await wasHere(repo)) ? missing : elsewhere
    group.push(repo)
  }
  return { missing, elsewhere }
}

/** The folders of `--repos`, if a server has recorded them. */
async function otherFoldersIn(store: Store): Promise<string[] | undefined> {
  if (!(await store.introspection.getTables()).some(({ name }) => name === 'metadata')) return
  return (await readRepoFolders(store))?.repoFolders.map(({ folder }) => folder)
}

/** The paths that `gitDir` could have in a data folder. */
const pathsOf = (gitDir: string) =>
  [...gitDir.matchAll(/(?<=\/)repos\//g)].map(({ index }) => gitDir.slice(index))

async function isEmptyFolder(folder: string): Promise<boolean> {
  const names = await readdir(folder).catch(ifAbsent)
  return names?.every((name) => name === LOST_AND_FOUND) ?? false
}
