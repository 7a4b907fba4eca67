import { OrielError } from '../../../model/error.ts'
import { git } from '../../lib/git.ts'
import { configValues } from './config.ts'

/**
 * Looks each name up. They travel on standard input, where none can be taken for an option.
 * git gives the same answer for an object that it cannot read as for one that never existed.
 */
export async function lookUpObjects(gitDir: string, names: string[]) {
  const input = names.map((name) => `${name}\n`).join('')
  const answers = (await git(gitDir, ['cat-file', '--batch-check'], input)).split('\n')
  return names.map((_, index) => {
    const [, hash, type, size] = /^([0-9a-f]+) (\w+) (\d+)$/.exec(answers[index] ?? '') ?? []
    return hash && type ? { hash, type, size: Number(size) } : undefined
  })
}

/** For an object that a ref or a tree names, and that therefore has to be there. */
export async function requireObject(gitDir: string, hash: string) {
  const [object] = await lookUpObjects(gitDir, [hash])
  if (object) return object
  throw new Error(`git cannot read the object ${hash} in ${gitDir}. Run "git fsck" there.`)
}

export async function isPartialClone(gitDir: string): Promise<boolean> {
  const marks = await configValues(gitDir, 'extensions\\.partialclone|remote\\..*\\.promisor')
  return marks.some((value) => value !== 'false')
}

/** Throws `error` again, unless it has a cause that a visitor can be told. */
export async function explainPartialClone(gitDir: string, error: unknown): Promise<never> {
  if (error instanceof OrielError || !(await isPartialClone(gitDir))) throw error
  throw new OrielError(
    'conflict',
    'This repository is a partial clone that lacks these contents, and Oriel fetches nothing into it. The operator can replace it with a full clone.',
  )
}
