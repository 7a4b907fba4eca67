import { execFile } from 'node:child_process'
import { cp } from 'node:fs/promises'
import { basename, join, relative } from 'node:path'
import { promisify } from 'node:util'
import { fingerprintOf } from '../forge/fingerprint.ts'
import { exists } from '../forge/folders.ts'
import { GIT_ENV } from '../forge/git.ts'
import { gitContents } from '../forge/git-contents.ts'
import type { Store } from '../store/tables.ts'

/** What a push changes, and so what only git can copy soundly. */
const HISTORY = new Set(['objects', 'refs', 'packed-refs', 'reftable', 'shallow'])
/** Something that is being made or deleted. */
const ASIDE = /\.[\da-f-]{36}\.tmp$/

/** An empty file system has this folder, which only root may read. */
export const LOST_AND_FOUND = 'lost+found'

/** Copies a data folder but for its database, and has `copied` know the repositories' new folders. */
export async function copyFiles(from: string, to: string, copied: Store): Promise<void> {
  const gitDirs: string[] = []
  await copyWhere(from, to, async (path) => {
    if (/^oriel\.db(-\w+)?$/.test(path) || ASIDE.test(path) || path === LOST_AND_FOUND) return false
    const isRepo = /^repos\b.*\.git$/.test(path) && (await exists(join(from, path, 'objects')))
    if (isRepo) gitDirs.push(path)
    return !isRepo
  })
  for (const path of gitDirs) await copyRepo(join(from, path), join(to, path), copied)
  await requirePackages(from, copied)
}

/** A package's files never change, but an update deletes the version before it. */
async function requirePackages(dataDir: string, copied: Store): Promise<void> {
  const finished = copied.selectFrom('packages').select('id').where('leaseUntil', 'is', null)
  for (const { id } of await finished.execute()) {
    if (await exists(join(dataDir, 'packages', id))) continue
    throw new Error(
      `${dataDir} lacks the package ${id}. If an app was just updated or removed, try again.`,
    )
  }
}

async function copyRepo(from: string, to: string, copied: Store): Promise<void> {
  const clone = ['clone', '--quiet', '--mirror', '--no-local', '--template=', '--', from, to]
  await promisify(execFile)('git', clone, { env: GIT_ENV })
  await copyWhere(from, to, (path) => !HISTORY.has(path) && !basename(path).endsWith('.lock'))

  // With these it keeps its apps, even if it is empty, or the commit it was known by is gone.
  const witness = (await gitContents(to).head())?.commit ?? null
  await copied
    .updateTable('repos')
    .set({ fingerprint: fingerprintOf(to), witness })
    .where('fingerprint', '=', fingerprintOf(from))
    .execute()
}

function copyWhere(from: string, to: string, wants: (path: string) => boolean | Promise<boolean>) {
  const filter = (source: string) => wants(relative(from, source))
  return cp(from, to, { recursive: true, verbatimSymlinks: true, filter })
}
