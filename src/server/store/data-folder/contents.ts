import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { namesIn } from '../../lib/files.ts'
import { sqliteFileIn } from '../setup/open.ts'
import { hookSettingsFileIn, packagesFolderIn, reposFolderIn } from './layout.ts'

export type FolderContents = Awaited<ReturnType<typeof contentsOf>>

/** The signs that a data folder has been in use. */
export async function contentsOf(dataDir: string) {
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
    if (names.some((name) => existsSync(hookSettingsFileIn(join(folder, owner, name))))) return true
  }
  return false
}
