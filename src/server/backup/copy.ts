import { chmod, mkdir, rename, rm } from 'node:fs/promises'
import { join, relative, resolve } from 'node:path'
import { sql } from 'kysely'
import { asideOf, namesIn } from '../forge/folders.ts'
import { appliedMigrations, migrate } from '../store/migrate.ts'
import { connect, isPostgres, sqliteFileIn } from '../store/open.ts'
import type { Store } from '../store/tables.ts'
import { copyFiles, LOST_AND_FOUND } from './files.ts'
import { copyFromPostgres, copyFromSqlite, untyped } from './rows.ts'

export interface Source {
  dataDir: string
  /** A `postgres://` URL or an SQLite file. */
  database: string
}

/**
 * Copies a registry, running or not, into an empty folder. The copy is a data folder on SQLite,
 * unless its rows are to go into `postgres`. A copy that fails leaves the folder empty.
 */
export async function copyRegistry(from: Source, folder: string, postgres?: string): Promise<void> {
  const [dataDir, target] = [resolve(from.dataDir), resolve(folder)]
  if (!relative(dataDir, target).startsWith('..'))
    throw new Error(`${folder} is inside ${from.dataDir}. Choose a folder outside it.`)
  if ((await namesIn(target)).some((name) => name !== LOST_AND_FOUND))
    throw new Error(`${folder} is not empty. Choose a new folder.`)
  if (postgres) await using(postgres, requireEmpty)

  // The folder may be a mount point, so the copy is made inside it and then moved up.
  const aside = asideOf(join(target, 'unfinished'))
  const file = sqliteFileIn(aside)
  await mkdir(aside, { recursive: true, mode: 0o700 })
  try {
    // The database comes first. Files that are newer than it are ones that a server catches up with.
    await using(from.database, (store) => copyDatabase(store, isPostgres(from.database), file))
    await using(file, async (copied) => {
      await copyFiles(dataDir, aside, copied)
      if (postgres) await using(postgres, (store) => load(copied, store))
    })
    await (postgres ? rm(file) : chmod(file, 0o600))
    // The database goes last, as a folder without one is never taken for a backup.
    const names = (await namesIn(aside)).sort((a, b) => +(a === 'oriel.db') - +(b === 'oriel.db'))
    for (const name of names) await rename(join(aside, name), join(target, name))
  } finally {
    await rm(aside, { recursive: true, force: true })
  }
}

/** The source is never migrated, so a newer Oriel can take the backup before an upgrade. */
async function copyDatabase(store: Store, isFromPostgres: boolean, file: string): Promise<void> {
  const last = (await appliedMigrations(store)).at(-1)
  if (!last) throw new Error('The database holds no registry.')
  if (!isFromPostgres) return void (await sql`vacuum into ${file}`.execute(store))
  await using(file, async (copy) => {
    await migrate(copy, last)
    await copyFromPostgres(untyped(store), untyped(copy))
  })
}

async function load(sqlite: Store, postgres: Store): Promise<void> {
  await migrate(postgres, (await appliedMigrations(sqlite)).at(-1))
  await copyFromSqlite(untyped(sqlite), untyped(postgres))
}

async function requireEmpty(store: Store): Promise<void> {
  if ((await appliedMigrations(store)).length > 0)
    throw new Error('The database already holds a registry. Restore into a new one.')
}

async function using(location: string, work: (store: Store) => Promise<void>): Promise<void> {
  const database = await connect(location)
  await work(database.store).finally(database.close)
}
