import { rename, rm } from 'node:fs/promises'
import { OrielError } from '../../model/error.ts'
import { asideOf, exists, markManaged } from './folders.ts'
import { git } from './git.ts'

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

export async function initBare(gitDir: string): Promise<void> {
  await git(gitDir, ['init', '--bare', '--template=', '--initial-branch=main'])
}

/** The repository appears whole or not at all, and never in the place of another. */
export async function initManaged(gitDir: string): Promise<void> {
  const aside = asideOf(gitDir)
  await markManaged(aside)
  try {
    await initBare(aside)
    await rename(aside, gitDir)
  } catch (error) {
    await rm(aside, { recursive: true, force: true })
    if (!(await exists(gitDir))) throw error
    throw new OrielError('conflict', 'A repository of that name was just made. Push again.')
  }
}
