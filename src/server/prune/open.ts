import { createServices } from '../create-services.ts'
import { checkBinding } from '../data-folder/binding.ts'
import { openDatabase } from '../store/open.ts'
import { findLeftovers, type Leftover } from './leftovers.ts'
import { readRepoFolders } from './repo-folders.ts'

/** Events are only queued here. The server sends them, and puts its own address in them. */
const NO_ADDRESS = { origin: 'http://localhost', localOrigin: 'http://localhost' }

/** Hands a registry's leftovers to `use`. Its server may be running. */
export async function withLeftovers(
  dataDir: string,
  location: string,
  use: (leftovers: Leftover[]) => Promise<void>,
): Promise<void> {
  await checkBinding(dataDir, location)
  const database = await openDatabase(location)
  try {
    const folders = await readRepoFolders(database.store)
    const { services } = await createServices(database, { dataDir, ...folders }, NO_ADDRESS)
    await use(await findLeftovers(services))
  } finally {
    await database.close()
  }
}
