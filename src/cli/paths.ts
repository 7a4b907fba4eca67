// Checks on paths for the commands that must not mistake an unmounted disk for deleted data.
import type { PathLike, Stats } from 'node:fs'
import { lchown, readlink, stat } from 'node:fs/promises'
import { dirname, relative, sep } from 'node:path'

/** An empty file system has this folder, which only root may read. */
export const LOST_AND_FOUND = 'lost+found'

/** A symbolic link leads nowhere, or in a loop. The message says what to do about it. */
export class BrokenLinkError extends Error {}

export const loopAt = (link: PathLike) =>
  new BrokenLinkError(`${link} is a link that leads in a loop. Remove it.`)

export const contains = (folder: string, path: string) =>
  relative(folder, path).split(sep)[0] !== '..'

/** For `catch`. A path that cannot be read is not absent, so every other error is thrown again. */
export function ifAbsent(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT' && error.code !== 'ENOTDIR') throw error
}

export const isThere = async (path: PathLike) => Boolean(await stat(path).catch(ifAbsent))

/** In a command run as root, gives `paths` to the owner of a folder, who has to read them. */
export async function giveTo({ uid, gid }: Stats, paths: PathLike[]): Promise<void> {
  if (process.getuid?.() !== 0 || uid === 0) return
  for (const path of paths) await lchown(path, uid, gid)
}

/** Like `stat`, but a broken link throws a `BrokenLinkError`, and so never counts as absent. */
export function follow(path: PathLike): Promise<Stats> {
  return stat(path).catch(async (error) => {
    const destination = await readlink(path).catch(() => undefined)
    if (error.code === 'ELOOP') throw loopAt(path)
    if (error.code !== 'ENOENT' || !destination) throw error
    throw new BrokenLinkError(
      `${path} is a link to ${destination}, which is missing. Mount its disk, or remove the link.`,
    )
  })
}

/** Walks up to the first path that exists. Throws at a broken link or an unreadable folder. */
export async function nearestExisting(path: string) {
  const absent: string[] = []
  let existing = path
  for (; !(await follow(existing).catch(ifAbsent)); existing = dirname(existing))
    absent.push(existing)
  return { existing, absent }
}
