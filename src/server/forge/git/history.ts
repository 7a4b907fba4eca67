import { git } from '../../lib/git.ts'

/** Without `--missing`, a partial clone would try to fetch a commit that it lacks, and fail. */
const ALLOW_MISSING = ['--ignore-missing', '--missing=allow-any']

async function revList(gitDir: string, options: string[], revisions: string[]): Promise<string[]> {
  const input = revisions.map((revision) => `${revision}\n`).join('')
  const output = await git(gitDir, ['rev-list', ...ALLOW_MISSING, ...options, '--stdin'], input)
  return output.split('\n').filter(Boolean)
}

export async function hasAnyCommit(gitDir: string, commits: string[]): Promise<boolean> {
  return (await revList(gitDir, ['--no-walk'], commits)).length > 0
}

export async function descendsFrom(gitDir: string, commit: string, ancestor: string) {
  if (!(await hasAnyCommit(gitDir, [ancestor]))) return false
  return (await revList(gitDir, ['--max-count=1'], [ancestor, `^${commit}`])).length === 0
}

/**
 * The root commits of the branches, or with `since`, only those that `head` has gained after that
 * commit. Histories that were merged in are left out, as they began as other repositories.
 */
export function rootsOf(gitDir: string, head: string, since?: string): Promise<string[]> {
  const options = ['--first-parent', '--max-parents=0']
  return since
    ? revList(gitDir, options, [head, `^${since}`])
    : revList(gitDir, [...options, '--branches'], [head])
}
