import { rename, rm } from 'node:fs/promises'
import { join, resolve } from 'node:path'
import { fingerprintOf, fingerprintsOf } from '../../server/forge/git/fingerprint.ts'
import { readHead } from '../../server/forge/git/refs.ts'
import { findByFingerprint } from '../../server/forge/git/repo-records.ts'
import { sqliteFileIn } from '../../server/store/setup/open.ts'
import type { Store } from '../../server/store/tables.ts'
import { isThere } from '../paths.ts'
import {
  copyDatabase,
  loadIntoPostgres,
  requireIntact,
  requireNoRegistry,
  withDatabase,
} from './database.ts'
import { fillFolder } from './destination.ts'
import { copyFiles } from './files.ts'
import { findAbsent, holdsPackage, type KnownRepo, packagesIn, reposIn } from './known.ts'
import { checkManifest, writeManifest } from './manifest.ts'
import { copyRepo } from './repo.ts'

const ATTEMPTS = 5

interface CopySource {
  dataDir: string
  /** A `postgres://` URL or an SQLite file. */
  database: string
  /** By path, the fingerprints that the database has for git folders that may have moved since. */
  fingerprints?: Record<string, string>
}

export interface Copied {
  rows: number
  packages: number
  /** The fingerprint of each git folder in the copy, by its path there. */
  repos: Record<string, string>
  /** The names of repositories that the database knows, and the copy does not hold. */
  absent: string[]
}

/** The server deleted something that the copy of the database still has, so a new copy is needed. */
class StaleCopyError extends Error {}

/** Copies a registry, running or not, into an empty folder, as a data folder on SQLite. */
export async function backUp(from: CopySource, folder: string): Promise<Copied> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await fillFolder(folder, from.dataDir, async ({ staging, publish }) => {
        const copied = await copyRegistry(from, staging, { mayLackRepos: false })
        await writeManifest(staging, copied.repos)
        await publish({ handOver: false })
        return copied
      })
    } catch (error) {
      if (!(error instanceof StaleCopyError) || attempt === ATTEMPTS) throw error
    }
  }
}

/** Copies a backup into an empty folder, and its rows into `postgres` if that is given. */
export function restore(backup: string, folder: string, postgres?: string) {
  return fillFolder(folder, backup, async ({ staging, publish }) => {
    if (postgres) await withDatabase(postgres, requireNoRegistry)
    const { fingerprints } = (await checkManifest(backup)) ?? {}
    const from = { dataDir: backup, database: sqliteFileIn(backup), fingerprints }
    // An older Oriel made backups that lack repositories, and those are still worth restoring.
    const copied = await copyRegistry(from, staging, { mayLackRepos: true })
    const file = sqliteFileIn(staging)
    const finish = () => publish({ handOver: true })
    if (postgres) await loadIntoPostgres(file, postgres, () => rm(file).then(finish))
    else await finish()
    return { ...copied, hadManifest: Boolean(fingerprints) }
  })
}

async function copyRegistry(from: CopySource, staging: string, { mayLackRepos = false }) {
  const dataDir = resolve(from.dataDir)
  // The file is renamed last, so that a killed command never leaves what looks like a data folder.
  const file = `${sqliteFileIn(staging)}-unfinished`
  // The database is copied first, because a server can catch up with files that are newer than it.
  const rows = await copyDatabase(from.database, file)

  const copied = await withDatabase(file, async (store): Promise<Copied> => {
    const { gitDirs, linkedWorkTrees } = await copyFiles(dataDir, staging)
    const packages = await packagesIn(store)
    await requirePackages(from, staging, packages)

    const knownBy = (path: string) => {
      const recorded = from.fingerprints?.[path]
      return recorded ? [recorded] : fingerprintsOf(join(dataDir, path))
    }
    const held = new Map(gitDirs.map((path) => [path, knownBy(path)]))
    const { missing, elsewhere } = await findAbsent(store, dataDir, held)
    if (!mayLackRepos) await requireRepos(from, missing, linkedWorkTrees)

    const repos: Copied['repos'] = {}
    for (const [path, fingerprints] of held) {
      const copy = join(staging, path)
      await copyUnmovedRepo(join(dataDir, path), copy)
      await carryIdentity(store, fingerprints, copy)
      repos[path] = fingerprintOf(copy)
    }
    await requireIntact(store)
    return { rows, packages: packages.length, repos, absent: namesOf([...missing, ...elsewhere]) }
  })
  await rename(file, sqliteFileIn(staging))
  return copied
}

const namesOf = (repos: KnownRepo[]) => repos.map(({ name }) => name).sort()

async function requirePackages(from: CopySource, staging: string, ids: string[]): Promise<void> {
  // The server deletes a package's row first, so one that still has its row was copied whole.
  const current = new Set(await withDatabase(from.database, packagesIn))
  if (ids.some((id) => !current.has(id)))
    throw new StaleCopyError('Apps kept being updated or removed during the backup. Try again.')
  for (const id of ids) {
    if (await holdsPackage(staging, id)) continue
    throw new Error(
      `${from.dataDir} lacks the files of the package ${id}. Mount the disk that holds ` +
        `packages/${id}, put them back, or remove the app.`,
    )
  }
}

async function requireRepos(from: CopySource, missing: KnownRepo[], [workTree]: string[]) {
  if (workTree) {
    throw new Error(
      `${join(from.dataDir, workTree)} is a work tree whose history is in another folder. ` +
        'Put a clone in its place, or move it to the folder of --repos.',
    )
  }
  if (missing.length === 0) return
  const current = new Set((await withDatabase(from.database, reposIn)).map(({ id }) => id))
  if (missing.some(({ id }) => !current.has(id)))
    throw new StaleCopyError('Repositories kept being deleted during the backup. Try again.')
  const hint = missing.some(({ gitDir }) => !gitDir)
    ? ' If they are in --repos, remove their owner’s empty folder from the data folder.'
    : ''
  throw new Error(
    `${from.dataDir} lacks repositories that its database knows: ${namesOf(missing).join(', ')}. ` +
      `Mount their disk, or run "oriel prune" if they are gone for good.${hint}`,
  )
}

async function copyUnmovedRepo(from: string, to: string): Promise<void> {
  const fingerprint = fingerprintOf(from)
  await copyRepo(from, to).finally(async () => {
    if (!(await isThere(from)) || fingerprintOf(from) !== fingerprint)
      throw new StaleCopyError(`${from} was moved or deleted while it was copied. Try again.`)
  })
}

/**
 * Points the repository's record in the copied database at the folder `copy`. The copy then keeps
 * its apps even if it is empty, or if the original still exists.
 */
async function carryIdentity(copied: Store, fingerprints: string[], copy: string): Promise<void> {
  const record = await findByFingerprint(copied, fingerprints)
  if (!record) return
  const witness = (await readHead(copy))?.commit ?? null
  await copied
    .updateTable('repos')
    .set({ fingerprint: fingerprintOf(copy), witness })
    .where('id', '=', record.id)
    .execute()
}
