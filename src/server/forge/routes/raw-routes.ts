import { OrielError } from '../../../model/error.ts'
import { openRepoFor } from '../../apps/installations/app-access.ts'
import type { Deps } from '../../core/deps.ts'
import type { Repo } from '../../core/forge.ts'
import { createRouter } from '../../core/router.ts'
import { contentTypeOf } from './content-type.ts'
import { pathAfter, sendRepoFile } from './send-file.ts'

const MAX_SLASHES_IN_REVISION = 10

export function rawRoutes(deps: Deps<'store' | 'forge'>) {
  // Unlike a dot, `[^]` matches the line breaks that a file's name may hold.
  return createRouter().get('/:owner/:repo/raw/:rest{[^]+}', async (c) => {
    const repo = await openRepoFor(deps, c.req.param(), c.var)
    const rest = pathAfter(c.req.url, 3)
    const file = (await findAtRevisionPath(repo, rest.split('/')))?.object
    if (file?.type !== 'file')
      throw new OrielError('not-found', `${repo.fullName} has no file at "${rest}".`)
    return sendRepoFile(c, repo.contents, file, {
      'content-type': await contentTypeOf(repo.contents, file, rest),
      'cross-origin-resource-policy': repo.isPublic ? 'cross-origin' : 'same-origin',
      'cache-control': 'private, no-cache',
    })
  })
}

/** Resolves `REVISION/PATH`. A branch's name may hold slashes, so each split is tried in turn. */
export async function findAtRevisionPath(repo: Repo, segments: string[]) {
  for (let end = 1; end <= segments.length && end <= MAX_SLASHES_IN_REVISION + 1; end += 1) {
    const revision = segments.slice(0, end).join('/')
    const path = segments.slice(end).join('/')
    const commit = await repo.contents.resolveServed(revision)
    const object = commit && (await repo.contents.find(commit, path))
    if (commit && object) return { commit, path, object }
  }
  return undefined
}
