import { mkdir, writeFile } from 'node:fs/promises'
import { devNull } from 'node:os'
import { join } from 'node:path'
import { messageOf, OrielError } from '../../../model/error.ts'
import { git, streamGit } from '../../lib/git.ts'
import { lacksSubmodule } from '../archive/errors.ts'
import { saveTar } from './save-tar.ts'
import type { FetchContext } from './source.ts'

/** Turns off the attributes that make `git archive` drop or rewrite files. */
const AS_CHECKED_OUT = '* -export-ignore -export-subst\n'

/** Saves the files that a checkout of a bare clone's HEAD would have. */
export async function saveCommit(gitDir: string, context: FetchContext): Promise<void> {
  if (!(await git(gitDir, ['rev-list', '--ignore-missing', '--max-count=1', 'HEAD']))) {
    const message = 'The repository has no commit on its default branch. Name one as #BRANCH.'
    throw new OrielError('unreachable', message)
  }
  const listing = await git(gitDir, ['ls-tree', '-r', '-z', 'HEAD'])
  const [, submodule] = /(?:^|\0)160000 [^\t]*\t([^\0]*)/.exec(listing) ?? []
  if (submodule) throw lacksSubmodule(submodule)

  // `info/attributes` overrides the repository's attributes. The server user's are turned off.
  await mkdir(join(gitDir, 'info'), { recursive: true })
  await writeFile(join(gitDir, 'info', 'attributes'), AS_CHECKED_OUT)
  await git(gitDir, ['config', 'core.attributesFile', devNull])
  await saveTar(streamGit(gitDir, ['archive', '--format=tar', 'HEAD']), context).catch((error) => {
    const [, cause] = /\b(?:error|fatal): (.*)/.exec(messageOf(error)) ?? []
    if (!cause || error instanceof OrielError) throw error
    throw new OrielError('invalid-archive', `git cannot check the commit out: ${cause}.`)
  })
}
