import { lstatSync } from 'node:fs'
import { rename, rm } from 'node:fs/promises'
import { OrielError } from '../../../model/error.ts'
import { tempPathFor } from '../../lib/files.ts'
import { git } from '../../lib/git.ts'
import { log } from '../../lib/log.ts'
import { markManaged } from './markers.ts'
import type { HashAlgorithm } from './types.ts'

const MAX_REPOS_PER_OWNER = 1000

export function checkNewRepo(name: string, alreadyOwned: number): void {
  if (!/^\w[\w.-]{0,99}$/.test(name) || name.endsWith('.git')) {
    throw new OrielError(
      'invalid-argument',
      'A repository’s name has up to 100 letters, digits, "_", "." and "-", and starts with neither of the last two.',
    )
  }
  if (alreadyOwned >= MAX_REPOS_PER_OWNER)
    throw new OrielError('conflict', `An account can own ${MAX_REPOS_PER_OWNER} repositories.`)
}

export async function initBare(gitDir: string, algorithm: HashAlgorithm = 'sha1'): Promise<void> {
  const options = ['--bare', '--template=', '--initial-branch=main', `--object-format=${algorithm}`]
  await git(gitDir, ['init', ...options])
}

/** Creates a managed repository atomically, and never replaces anything that is at `gitDir`. */
export async function initManaged(gitDir: string, algorithm?: HashAlgorithm): Promise<void> {
  // A rename would replace an empty folder, which may be the mount point of an absent disk.
  requireFree(gitDir)
  const tempDir = tempPathFor(gitDir)
  await markManaged(tempDir)
  try {
    await initBare(tempDir, algorithm)
    await rename(tempDir, gitDir)
  } catch (error) {
    await rm(tempDir, { recursive: true, force: true })
    requireFree(gitDir)
    throw error
  }
}

function requireFree(gitDir: string): void {
  if (!lstatSync(gitDir, { throwIfNoEntry: false })) return
  log.warn({ gitDir }, 'A new repository was refused, because its folder’s name is taken.')
  throw new OrielError(
    'conflict',
    'A folder already has that name. If another push just made it, push again. If not, ask the operator.',
  )
}
