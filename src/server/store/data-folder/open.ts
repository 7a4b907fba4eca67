import { existsSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { Database } from '../database.ts'
import { IN_MEMORY, openDatabase, sqliteFileIn } from '../setup/open.ts'
import { bind, checkBinding } from './binding.ts'
import { UNFINISHED_FOLDER } from './layout.ts'
import { lockForServer } from './server-lock.ts'

export interface DataFolderOptions {
  /** Holds the database, `repos/` and `packages/`. */
  dataDir: string
  /** A `postgres://` URL, in place of the SQLite file in `dataDir`. */
  database?: string
  /** Keeps the database out of `dataDir`, so that nothing outlives the process. */
  inMemory?: boolean
}

/** Opens a data folder's database, if the two belong together and no other server has locked it. */
export async function openDataFolder({ dataDir, database: url, inMemory }: DataFolderOptions) {
  if (existsSync(join(dataDir, UNFINISHED_FOLDER))) {
    throw new Error(
      `${dataDir} holds a restore or a backup that has not finished (${UNFINISHED_FOLDER}). ` +
        'Wait for it. If it was interrupted, run it again into an empty folder.',
    )
  }
  await mkdir(dataDir, { recursive: true, mode: 0o700 })
  if (inMemory && !url) return { database: await openDatabase(IN_MEMORY) }

  const location = url ?? sqliteFileIn(dataDir)
  await checkBinding(dataDir, location)
  const lock = url ? undefined : lockForServer(location)
  let database: Database | undefined
  try {
    database = await openDatabase(location)
    await bind(dataDir, location, database.store)
    return { database, lock }
  } catch (error) {
    await database?.close()
    lock?.release()
    throw error
  }
}
