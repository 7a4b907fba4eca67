import {
  chmod,
  lstat,
  mkdir,
  open,
  readdir,
  realpath,
  rename,
  rm,
  rmdir,
  stat,
} from 'node:fs/promises'
import { join, relative, resolve } from 'node:path'
import { UNFINISHED_FOLDER } from '../../server/store/data-folder/layout.ts'
import { contains, giveTo, ifAbsent, LOST_AND_FOUND, nearestExisting } from '../paths.ts'
import { walk } from './tree.ts'

interface Destination {
  /** The temporary folder, inside the destination, in which the copy is made. */
  staging: string
  /**
   * Flushes the copy to the disk, and moves it into place. With `handOver`, a command run as root
   * gives the files to the owner of the destination, or of the folder that it was made in.
   */
  publish(options: { handOver: boolean }): Promise<void>
}

/** Has `fill` copy `source` into a new or empty folder. If that fails, nothing of it is left. */
export async function fillFolder<Result>(
  folder: string,
  source: string,
  fill: (destination: Destination) => Promise<Result>,
): Promise<Result> {
  // `created` lists the folders that are yet to be made, from the destination upwards.
  const { existing, absent: created } = await nearestExisting(resolve(folder))
  const owner = await stat(existing)
  if (!owner.isDirectory()) throw new Error(`${existing} is not a folder. Choose a new folder.`)
  const destination = join(await realpath(existing), relative(existing, folder))
  if (contains(await realpath(source), destination))
    throw new Error(`${folder} is inside ${source}. Choose a folder outside it.`)
  await requireEmpty(folder)

  const staging = join(destination, UNFINISHED_FOLDER)
  const written: string[] = []

  async function publish({ handOver = false }): Promise<void> {
    const chownToOwner = async (path: Buffer | string) => handOver && giveTo(owner, [path])
    for await (const { path, found } of walk(Buffer.from(staging))) {
      await chownToOwner(path)
      if (!found.isSymbolicLink()) await flush(path)
    }
    // The database goes last, as a folder without one is never taken for a backup.
    const names = (await readdir(staging)).sort((a, b) => +(a === 'oriel.db') - +(b === 'oriel.db'))
    for (const name of names) {
      await makePrivate(join(staging, name))
      await rename(join(staging, name), join(destination, name))
      written.push(join(destination, name))
    }
    await rmdir(staging)
    await flush(destination)
    for (const path of created) await chownToOwner(path)
  }

  try {
    await mkdir(destination, { recursive: true, mode: 0o700 })
    // If two commands have the same destination, this fails for the second.
    await mkdir(staging, { mode: 0o700 })
    written.push(staging)
    return await fill({ staging, publish })
  } catch (error) {
    for (const path of written.toReversed()) await rm(path, { recursive: true, force: true })
    for (const path of created) await rmdir(path).catch(() => {})
    throw error
  }
}

async function requireEmpty(folder: string): Promise<void> {
  const names = (await readdir(folder).catch(ifAbsent)) ?? []
  if (names.includes(UNFINISHED_FOLDER)) {
    throw new Error(
      `${folder} holds a copy that is still being made, or was interrupted. ` +
        'Choose a new folder, or empty this one.',
    )
  }
  const name = names.find((name) => name !== LOST_AND_FOUND)
  if (name) throw new Error(`${folder} is not empty: it holds ${name}. Choose a new folder.`)
}

/** Others may be able to read the destination, and the copy holds secrets and private code. */
async function makePrivate(path: string): Promise<void> {
  const found = await lstat(path)
  if (!found.isSymbolicLink()) await chmod(path, found.mode & 0o700)
}

/** Some file systems report a full disk only on a flush. Some say `EINVAL` for a folder. */
async function flush(path: Buffer | string): Promise<void> {
  const handle = await open(path)
  try {
    await handle.sync()
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EINVAL') throw error
  } finally {
    await handle.close()
  }
}
