import { createHash } from 'node:crypto'
import { createReadStream, type PathLike, type Stats } from 'node:fs'
import { lstat, mkdir, open, readdir, readlink, realpath, symlink } from 'node:fs/promises'
import { dirname, join, relative, sep } from 'node:path'
import { contains, follow, ifAbsent, loopAt } from '../paths.ts'

/** A file or folder, and where its copy goes. Both are bytes, as a name need not be UTF-8. */
export interface CopyEntry {
  /** The path from the top of the tree, which is itself `''`. */
  path: string
  from: Buffer
  to: Buffer
}

interface CopyRules {
  skips?(entry: CopyEntry): boolean
  /** A link is followed, unless this says that the link is itself what should be copied. */
  keepsLink?(entry: CopyEntry): boolean | Promise<boolean>
  /** Called for each folder. True means that the caller copies the folder itself. */
  takesOver?(entry: CopyEntry): Promise<boolean>
}

export const inside = (folder: Buffer, name: Buffer | string) =>
  Buffer.concat([folder, Buffer.from(sep), Buffer.from(name)])

/**
 * Copies a folder that a server may be changing. What is deleted meanwhile is left out, and so are
 * sockets and pipes. A folder that has several names is copied once, and the others link to it.
 */
export async function copyTree(from: Buffer, to: Buffer, rules: CopyRules): Promise<void> {
  const target = await realpath(dirname(`${to}`)).catch(ifAbsent)
  const copies = new Map<string, Buffer>()
  const links: CopyEntry[] = []

  async function copy(entry: CopyEntry, found: Stats): Promise<void> {
    if (found.isFile()) await copyFile(entry, found.mode)
    else if (found.isDirectory()) await copyFolder(entry, found.mode)
    else if (!found.isSymbolicLink()) return
    else if (await rules.keepsLink?.(entry))
      await symlink(await readlink(entry.from, 'buffer'), entry.to)
    else links.push(entry)
  }

  async function copyFolder(entry: CopyEntry, mode: number): Promise<void> {
    const real = await realpath(entry.from, 'latin1').catch(ifAbsent)
    if (!real) return
    const earlier = copies.get(real)
    if (earlier && contains(`${earlier}`, `${entry.to}`)) throw loopAt(entry.from)
    if (earlier) return symlink(relative(dirname(`${entry.to}`), `${earlier}`), entry.to)
    copies.set(real, entry.to)
    if (await rules.takesOver?.(entry)) return

    await mkdir(entry.to, { recursive: true, mode: (mode & 0o777) | 0o700 })
    for (const name of (await readdir(entry.from, 'buffer').catch(ifAbsent)) ?? []) {
      const path = join(entry.path, `${name}`)
      const child = { path, from: inside(entry.from, name), to: inside(entry.to, name) }
      const found = !rules.skips?.(child) && (await lstat(child.from).catch(ifAbsent))
      if (found) await copy(child, found)
    }
  }

  await copy({ path: '', from, to }, await follow(from))
  // Links come last, so that a folder's files are copied under its real name.
  for (const link of links) {
    const found = await follow(link.from)
    if (found.isDirectory()) await requireNoLoop(link.from, target)
    await copy(link, found)
  }
}

/** Copying would never end if the link led to a folder that holds the link or the copy. */
async function requireNoLoop(link: Buffer, target: string | undefined): Promise<void> {
  const destination = await realpath(link)
  if (contains(destination, await realpath(dirname(`${link}`)))) throw loopAt(link)
  if (target && contains(destination, target))
    throw new Error(`The copy would be inside ${link}, by way of a link. Choose another folder.`)
}

/** Copies a file, and reads the copy back to compare it with the source's bytes. */
export async function copyFile({ from, to }: Omit<CopyEntry, 'path'>, mode: number): Promise<void> {
  const source = await open(from).catch(ifAbsent)
  if (!source) return
  const hash = createHash('sha256')
  try {
    const copy = await open(to, 'wx', (mode & 0o777) | 0o400)
    try {
      for await (const chunk of source.createReadStream({ autoClose: false })) {
        hash.update(chunk)
        await copy.appendFile(chunk)
      }
    } finally {
      await copy.close()
    }
  } finally {
    await source.close()
  }
  if (hash.digest('hex') !== (await sha256Of(to)))
    throw new Error(`The copy of ${from} differs from it. Check the disk that it was written to.`)
}

export async function sha256Of(file: PathLike): Promise<string> {
  const hash = createHash('sha256')
  for await (const chunk of createReadStream(file)) hash.update(chunk)
  return hash.digest('hex')
}

/** All that a folder holds, without following links. */
export async function* walk(folder: Buffer): AsyncGenerator<{ path: Buffer; found: Stats }> {
  for (const name of await readdir(folder, 'buffer')) {
    const path = inside(folder, name)
    const found = await lstat(path)
    if (found.isDirectory()) yield* walk(path)
    yield { path, found }
  }
}
