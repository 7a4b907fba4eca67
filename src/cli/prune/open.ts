import { existsSync } from 'node:fs'
import { assembleServer, type ServerOptions } from '../../server/assemble.ts'
import { readRepoFolders } from '../../server/forge/git/recorded-folders.ts'
import { checkBinding } from '../../server/store/data-folder/binding.ts'
import { openDatabase } from '../../server/store/setup/open.ts'
import type { Store } from '../../server/store/tables.ts'
import { tellingGiteaFaults } from '../gitea/faults.ts'
import { findLeftovers, type Leftover } from './leftovers.ts'

/** This command only queues events. The server sends them, and puts its own origin in them. */
const NO_ADDRESS = { origin: 'http://localhost', localOrigin: 'http://localhost' }

/** Hands a registry's leftovers to `use`. Its server may be running. */
export async function withLeftovers(
  options: Pick<ServerOptions, 'dataDir' | 'gitea'>,
  location: string,
  use: (leftovers: Leftover[]) => Promise<void>,
): Promise<void> {
  await checkBinding(options.dataDir, location)
  const database = await openDatabase(location)
  try {
    const folders = await requireRepoFolders(database.store)
    const { deps } = await assembleServer(database, { ...options, ...folders }, NO_ADDRESS)
    const work = async () => use(await findLeftovers(deps))
    await (options.gitea ? tellingGiteaFaults(work) : work())
  } finally {
    await database.close()
  }
}

async function requireRepoFolders(store: Store) {
  const recorded = await readRepoFolders(store)
  if (!recorded)
    throw new Error('Start the server once, so that it records where its repositories are.')
  const absent = recorded.repoFolders.find(({ folder }) => !existsSync(folder))
  if (!absent) return recorded
  throw new Error(
    `The server was last started with --repos ${absent.folder}, which is not here. ` +
      'Mount it, or start the server once without it.',
  )
}
