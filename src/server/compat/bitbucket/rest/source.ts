import type { Context } from 'hono'
import { getMimeType } from 'hono/utils/mime'
import type { TreeEntry } from '../../../../api/contract/repos.ts'
import { OrielError } from '../../../../model/error.ts'
import { encodePath } from '../../../../model/urls.ts'
import type { Deps } from '../../../core/deps.ts'
import type { Repo } from '../../../core/forge.ts'
import { createRouter, type Env } from '../../../core/router.ts'
import { contentTypeOf } from '../../../forge/routes/content-type.ts'
import { findAtRevisionPath } from '../../../forge/routes/raw-routes.ts'
import { sendRepoFile } from '../../../forge/routes/send-file.ts'
import { openNamed, REPO } from './lookup.ts'
import { pageResponse, sliceOf } from './paging.ts'
import { apiUrlOf, toCommitStub } from './shapes.ts'

/** A file's bytes, a directory's entries, or with `format=meta` the metadata of either. */
export function sourceRoutes(deps: Deps<'store' | 'forge' | 'settings'>) {
  const { origin } = deps.settings

  async function serve(c: Context<Env>) {
    const repo = await openNamed(deps, c.var, c.req.param())
    const segments = (c.req.param('rest') ?? 'HEAD').split('/').filter(Boolean)
    const found = await findAtRevisionPath(repo, segments)
    if (!found)
      throw new OrielError('not-found', `${repo.fullName} has nothing at "${segments.join('/')}".`)
    const { commit, path, object } = found
    const describe = (entry: Pick<TreeEntry, 'type' | 'size'>, at: string) =>
      toEntry(repo, { ...entry, commit, path: at }, origin)

    if (c.req.query('format') === 'meta') return c.json(describe(object, path))
    if (object.type === 'directory') {
      return pageResponse(c, origin, sliceOf(c, await repo.contents.list(object)), (entries) =>
        entries.map((entry) => describe(entry, path ? `${path}/${entry.name}` : entry.name)),
      )
    }
    const type = await contentTypeOf(repo.contents, object, path)
    return sendRepoFile(c, repo.contents, object, {
      'cross-origin-resource-policy': 'same-origin',
      // `AP.request` parses JSON, so a JSON file is sent as text, to reach the app unchanged.
      'content-type': type.replace(/.*json.*/, 'text/plain; charset=utf-8'),
    })
  }

  return createRouter().get(`${REPO}/src`, serve).get(`${REPO}/src/:rest{.+}`, serve)
}

function toEntry(
  repo: Repo,
  { type, size, commit, path }: Pick<TreeEntry, 'type' | 'size'> & { commit: string; path: string },
  origin: string,
) {
  const self = `${apiUrlOf(repo, origin)}/src/${commit}/${encodePath(path)}`
  const shared = {
    path,
    commit: toCommitStub(repo, commit, origin),
    links: { self: { href: self }, meta: { href: `${self}?format=meta` } },
  }
  if (type === 'directory') return { type: 'commit_directory', ...shared }
  return {
    type: 'commit_file',
    ...shared,
    size: size ?? 0,
    mimetype: getMimeType(path.toLowerCase())?.split(';')[0] ?? null,
    attributes: type === 'submodule' ? ['subrepository'] : [],
  }
}
