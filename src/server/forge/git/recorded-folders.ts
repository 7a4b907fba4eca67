import { resolve } from 'node:path'
import { readMetadata, writeMetadata } from '../../store/metadata.ts'
import type { Store } from '../../store/tables.ts'
import type { RepoFolder } from './repo-finder.ts'

/** Where the server looks for repositories, besides its data folder. */
interface RecordedFolders {
  operator: string
  repoFolders: RepoFolder[]
}

/** `oriel prune` reads these, since a forgotten flag would make repositories look missing. */
export function recordRepoFolders(store: Store, { operator, repoFolders }: RecordedFolders) {
  // `shelves` is the stored JSON key for the repo folders.
  const shelves = repoFolders.map(({ folder }) => ({ folder: resolve(folder) }))
  return writeMetadata(store, 'repoFolders', JSON.stringify({ operator, shelves }))
}

/** Undefined until a server has recorded them. */
export async function readRepoFolders(store: Store): Promise<RecordedFolders | undefined> {
  const json = await readMetadata(store, 'repoFolders')
  if (!json) return undefined
  const { operator, shelves } = JSON.parse(json)
  return { operator, repoFolders: shelves }
}
