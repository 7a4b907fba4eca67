import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { GIT_ENV } from '../../lib/git.ts'

const NO_SUCH_KEY = 1

/**
 * The values of the keys that match `keys`, as a clone or a push sees them: the system's first, then
 * the user's, then the repository's own.
 */
export async function configValues(gitDir: string, keys: string, type?: 'path'): Promise<string[]> {
  const options = ['--null', type ? `--type=${type}` : '--no-type', '--get-regexp', `^(${keys})$`]
  const { stdout } = await promisify(execFile)('git', ['--git-dir', gitDir, 'config', ...options], {
    env: GIT_ENV,
  }).catch((error) => {
    if (error.code === NO_SUCH_KEY) return { stdout: '' }
    throw error
  })
  return [...stdout.matchAll(/\n([^\0]*)\0/g)].map(([, value = '']) => value)
}
