import { mkdir, readdir, realpath, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { messageOf } from '../../model/error.ts'
import { streamGit } from '../../server/lib/git.ts'
import { follow, ifAbsent, isThere, LOST_AND_FOUND } from '../paths.ts'
import { type CopyEntry, copyFile, copyTree } from './tree.ts'

/** A push or a `git gc` at the wrong moment can spoil one attempt. */
const ATTEMPTS = 3
/** git's lock files, which nobody would release in a copy. A hook's `yarn.lock` does not match. */
const GIT_LOCK = /^([^/]+|(refs|logs|reftable|worktrees)\/.+)\.lock$/

/** Unlike the function `git`, this has no deadline and no limit on the output. */
const run = (gitDir: string, ...args: string[]) => text(streamGit(gitDir, args))

/**
 * Copies a git folder with all its refs, reflogs and settings, which a clone would not. The copy
 * borrows objects from no other folder.
 */
export async function copyRepo(from: string, to: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await copyOnce(from, to)
    } catch (error) {
      if (attempt === ATTEMPTS) throw error
      await rm(to, { recursive: true, force: true })
    }
  }
}

async function copyOnce(from: string, to: string): Promise<void> {
  // For a broken link or an unreadable folder, git would say only "not a git repository".
  await follow(join(from, 'objects')).catch(ifAbsent)
  await readdir(from)
  const before = await refsOf(from)
  // Refs come before objects, as git stores a push's objects before it moves a ref.
  await copyAllButObjects(from, to)
  const after = await refsOf(from)
  await copyObjects(from, to).catch(failAsDamaged(from))

  const copied = await refsOf(to)
  for (const ref of before) {
    if (after.has(ref) && !copied.has(ref))
      throw new Error(`The copy of ${from} lacks its ref ${ref}. Try again.`)
  }
}

const failAsDamaged = (gitDir: string) => (error: unknown) => {
  throw new Error(
    `${gitDir} cannot be copied whole: ${messageOf(error)}\n` +
      'If "git fsck" finds it corrupt or unreadable, repair it or move it out of the folder.',
  )
}

async function refsOf(gitDir: string): Promise<Set<string>> {
  const format = '--format=%(refname) at %(objectname)'
  const listing = await run(gitDir, 'for-each-ref', format).catch(failAsDamaged(gitDir))
  return new Set(listing.match(/.+/g))
}

async function copyAllButObjects(from: string, to: string): Promise<void> {
  const skipped = ['objects', 'packed-refs', LOST_AND_FOUND]
  await copyTree(Buffer.from(from), Buffer.from(to), {
    skips: ({ path }) => skipped.includes(path) || GIT_LOCK.test(path),
    keepsLink,
  })
  // `git pack-refs` moves refs into this file, so reading it last misses none.
  const packed = (gitDir: string) => Buffer.from(join(gitDir, 'packed-refs'))
  const found = await follow(packed(from)).catch(ifAbsent)
  if (found) await copyFile({ from: packed(from), to: packed(to) }, found.mode)
}

/** A HEAD that is a link names a branch by it, and git ignores a hook that is a broken link. */
async function keepsLink({ path, from }: CopyEntry): Promise<boolean> {
  return path === 'HEAD' || (/^hooks(\/|$)/.test(path) && !(await isThere(from)))
}

/** The copy borrows the source's objects for as long as it takes git to pack those that it needs. */
async function copyObjects(from: string, to: string): Promise<void> {
  const [source, objects] = [await realpath(join(from, 'objects')), join(to, 'objects')]
  const [packs, alternates] = [join(objects, 'pack'), join(objects, 'info/alternates')]
  const mode = ((await stat(source)).mode & 0o777) | 0o700
  for (const folder of [packs, join(objects, 'info')])
    await mkdir(folder, { recursive: true, mode })

  await writeFile(alternates, `${JSON.stringify(source)}\n`)
  await run(to, 'repack', '-a', '-n', '-q', '--pack-kept-objects', '--no-write-bitmap-index')
  await rm(alternates)

  // A full fsck would also refuse the odd dates and names that imported histories hold.
  const indexes = (await readdir(packs)).filter((name) => name.endsWith('.idx'))
  for (const index of indexes) await run(to, 'verify-pack', join(packs, index))
  await run(to, 'fsck', '--connectivity-only', '--no-dangling', '--no-reflogs')
}
