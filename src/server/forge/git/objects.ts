import { OrielError } from '../../../model/error.ts'
import { git } from '../../lib/git.ts'
import { configValues } from './config.ts'

/**
 * The names go on standard input, where git cannot take one for an option. The result is undefined
 * both for an object that git cannot read and for one that never existed.
 */
export async function lookUpObjects(gitDir: string, names: string[]) {
  const input = names.map((name) => `${name}\n`).join('')
  const answers = (await git(gitDir, ['cat-file', '--batch-check'], input)).split('\n')
  return names.map((_, index) => {
    const [, hash, type, size] = /^([0-9a-f]+) (\w+) (\d+)$/.exec(answers[index] ?? '') ?? []
    return hash && type ? { hash, type, size: Number(size) } : undefined
  })
}

/** For an object that a ref or a tree names. Its absence means that the repository is damaged. */
export async function requireObject(gitDir: string, hash: string) {
  const [object] = await lookUpObjects(gitDir, [hash])
  if (object) return object
  throw new Error(`git cannot read the object ${hash} in ${gitDir}. Run "git fsck" there.`)
}

export async function isPartialClone(gitDir: string): Promise<boolean> {
  const marks = await configValues(gitDir, 'extensions\\.partialclone|remote\\..*\\.promisor')
  return marks.some((value) => value !== 'false')
}

/** Rethrows `error`, except in a partial clone, where a visitor is told the likely cause. */
export async function explainPartialClone(gitDir: string, error: unknown): Promise<never> {
  if (error instanceof OrielError || !(await isPartialClone(gitDir))) throw error
  throw new OrielError(
    'conflict',
    'This repository is a partial clone that lacks these contents, and Oriel fetches nothing into it. The operator can replace it with a full clone.',
  )
}
