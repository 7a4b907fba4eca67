import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { settingsFileIn } from '../deploy/hook/shared-files.ts'
import { namesIn } from '../forge/folders.ts'
import { sqliteFileIn } from '../store/open.ts'

/** Holds a backup or a restore while it is made. Its target may be a mount point, so this is inside. */
export const UNFINISHED = 'unfinished.tmp'

export const reposFolderIn = (dataDir: string) => resolve(dataDir, 'repos')
export const packagesFolderIn = (dataDir: string) => resolve(dataDir, 'packages')

/** The signs that a data folder has been in use. */
export interface Contents {
  hasSqlite: boolean
  hasOwnRepos: boolean
  packageIds: string[]
}

export async function contentsOf(dataDir: string): Promise<Contents> {
  return {
    hasSqlite: existsSync(sqliteFileIn(dataDir)),
    hasOwnRepos: await hasHookedRepo(reposFolderIn(dataDir)),
    packageIds: await packageIdsIn(packagesFolderIn(dataDir)),
  }
}

export async function packageIdsIn(folder: string): Promise<string[]> {
  return (await namesIn(folder)).filter((name) => /^[\da-f]{24}$/.test(name))
}

async function hasHookedRepo(folder: string): Promise<boolean> {
  for (const owner of await namesIn(folder)) {
    const names = await namesIn(join(folder, owner))
    if (names.some((name) => existsSync(settingsFileIn(join(folder, owner, name))))) return true
  }
  return false
}
