import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Shelf } from '../forge/shelves.ts'
import { readMetadata, writeMetadata } from '../store/metadata.ts'
import type { Store } from '../store/tables.ts'

/** Where the server looks for repositories, besides its data folder. */
interface RecordedFolders {
  operator: string
  shelves: Shelf[]
}

/** `oriel prune` takes these from the server. A flag that was forgotten would make all look missing. */
export function recordRepoFolders(
  store: Store,
  { operator, shelves }: RecordedFolders,
): Promise<void> {
  const folders = shelves.map(({ folder }) => ({ folder: resolve(folder) }))
  return writeMetadata(store, 'repoFolders', JSON.stringify({ operator, shelves: folders }))
}

export async function readRepoFolders(store: Store): Promise<RecordedFolders> {
  const json = await readMetadata(store, 'repoFolders')
  if (!json)
    throw new Error('Start the server once, so that it records where its repositories are.')
  const recorded: RecordedFolders = JSON.parse(json)
  const absent = recorded.shelves.find(({ folder }) => !existsSync(folder))
  if (!absent) return recorded
  throw new Error(
    `The server was last started with --repos ${absent.folder}, which is not here. ` +
      'Mount it, or start the server once without it.',
  )
}
