import { git } from '../../lib/git.ts'
import { BRANCHES, branchesAmong } from './refs.ts'
import type { GitRepo } from './types.ts'

export const branchesOf = async ({ contents }: GitRepo) =>
  branchesAmong(Object.keys(await contents.refs()))

/** Why `branch` cannot be the default branch, if it cannot. */
export async function whyNotDefaultBranch(
  repo: GitRepo,
  branch: string,
): Promise<string | undefined> {
  if (!(await branchesOf(repo)).includes(branch))
    return `${repo.fullName} has no branch "${branch}". Push it first.`
  // A name that is not UTF-8 is percent-encoded here, and its real bytes cannot be an argument.
  const known = await git(repo.gitDir, ['for-each-ref', '--count=1', BRANCHES + branch])
  return known ? undefined : `The name of "${branch}" is not UTF-8. Rename the branch first.`
}

export async function setDefaultBranch({ gitDir }: GitRepo, branch: string): Promise<void> {
  await git(gitDir, ['symbolic-ref', 'HEAD', BRANCHES + branch])
}
