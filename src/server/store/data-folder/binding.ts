import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { z } from 'zod'
import { writeAtomically } from '../../lib/files.ts'
import { readMetadata } from '../metadata.ts'
import { appliedMigrations } from '../setup/migrate.ts'
import { connect, isPostgres } from '../setup/open.ts'
import type { Store } from '../tables.ts'
import { contentsOf, type FolderContents } from './contents.ts'

const SQLITE = 'the SQLite file oriel.db in it'

/** A data folder's record of its database. `database` describes it in words, without a password. */
const Binding = z.object({ id: z.string(), database: z.string() })
type Binding = z.infer<typeof Binding>

/** What identifies a database that Oriel has used. One from before migration 010 has no id. */
interface DatabaseFacts {
  id: string | undefined
  packageIds: string[]
}

const bindingFileIn = (dataDir: string) => resolve(dataDir, 'database.json')
const readIfPresent = (file: string) => (existsSync(file) ? readFile(file, 'utf8') : undefined)

/**
 * Refuses a database that is not the data folder's, before anything is written to either. With the
 * wrong database, every app and account would seem to be gone, and new data would be split off.
 */
export async function checkBinding(dataDir: string, location: string): Promise<void> {
  const file = bindingFileIn(dataDir)
  // Read the folder first, because another starting process writes to the database first.
  const text = await readIfPresent(file)
  if (text?.trim() === '') return
  const known = text ? parseBinding(text, file) : await contentsOf(dataDir)
  const used = await inspect(location)
  const mismatch =
    'id' in known
      ? findMismatch(known, location, used)
      : findMismatchByContents(known, location, used)
  if (!mismatch) return
  // Another starting process may have bound and filled the folder since it was read above.
  if ((await readIfPresent(file)) !== text) return checkBinding(dataDir, location)
  throw new Error(
    `The data folder ${resolve(dataDir)} belongs to another database. ${mismatch} Nothing was ` +
      'changed. Check --data and --database (ORIEL_DATABASE), or restore a backup. To use the two ' +
      `together all the same, make ${file} an empty file.`,
  )
}

/** Stores the same id in the folder and the database, and records where the database is. */
export async function bind(dataDir: string, location: string, store: Store): Promise<void> {
  let id = await readMetadata(store, 'databaseId')
  if (!id) {
    await store
      .insertInto('metadata')
      .values({ name: 'databaseId', value: randomUUID() })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
    id = await readMetadata(store, 'databaseId')
  }
  const file = bindingFileIn(dataDir)
  const text = `${JSON.stringify({ id, database: describe(location) }, null, 2)}\n`
  if ((await readIfPresent(file)) !== text) await writeAtomically(file, text)
}

function findMismatch(binding: Binding, location: string, used: DatabaseFacts | undefined) {
  const given = describe(location)
  const last = `It was last used with ${binding.database}`
  if (given !== binding.database && [given, binding.database].includes(SQLITE))
    return `${last}, and this is ${given}.`
  // A database from an old dump has no id, so it is recognized by its location.
  if (used && (used.id ? used.id === binding.id : given === binding.database)) return undefined
  const which = given === binding.database ? 'which now' : `and ${given}`
  return `${last}, ${which} ${used ? 'holds another registry' : 'is empty or missing'}.`
}

/** A restored or old data folder names no database, so its contents are compared instead. */
function findMismatchByContents(
  folder: FolderContents,
  location: string,
  used: DatabaseFacts | undefined,
) {
  const given = describe(location)
  const { packageIds, hasSqlite, hasOwnRepos } = folder
  if (!used) {
    const held =
      (packageIds.length > 0 && 'packages') ||
      (hasOwnRepos && 'repositories that Oriel has served') ||
      (hasSqlite && isPostgres(location) && 'an SQLite database')
    return held ? `It holds ${held}, and ${given} is empty or missing.` : undefined
  }
  if (packageIds.some((id) => used.packageIds.includes(id))) return undefined
  if (packageIds.length > 0) return `It holds packages, and ${given} knows none of them.`
  if (used.id && used.packageIds.length > 0)
    return `It holds none of the packages that ${given} knows. Is its disk mounted?`
  return undefined
}

/** Returns undefined for a database that Oriel has never used. It never creates an SQLite file. */
async function inspect(location: string): Promise<DatabaseFacts | undefined> {
  if (!isPostgres(location) && !existsSync(location)) return undefined
  const { store, close } = await connect(location)
  try {
    const migrations = await appliedMigrations(store)
    if (migrations.length === 0) return undefined
    const has = (number: string) => migrations.some((name) => name.startsWith(number))
    const packages = store.selectFrom('packages').select('id').where('leaseUntil', 'is', null)
    return {
      id: has('010') ? await readMetadata(store, 'databaseId') : undefined,
      packageIds: has('006') ? (await packages.execute()).map(({ id }) => id) : [],
    }
  } finally {
    await close()
  }
}

function describe(location: string): string {
  if (!isPostgres(location)) return SQLITE
  // A password may be before the host or in the query. `URL` cannot parse libpq's host lists.
  const [address = ''] = location.replace(/^\w+:\/\/(.*@)?/, '').split('?')
  return `PostgreSQL at ${address}`
}

function parseBinding(text: string, file: string): Binding {
  try {
    return Binding.parse(JSON.parse(text))
  } catch {
    throw new Error(`${file} is damaged. If this is the folder’s database, empty that file.`)
  }
}
