import * as contract from '../../../api/contract/repos.ts'
import { openRepoFor } from '../../apps/installations/app-access.ts'
import { openTarget } from '../../core/access.ts'
import type { Deps } from '../../core/deps.ts'
import type { User } from '../../core/forge.ts'
import { createRouter } from '../../core/router.ts'
import { type Paging, rangeOf, toPage } from '../../lib/http/paging.ts'
import { commitAt, readContent } from './content.ts'

/** Apps read through these routes too, so no answer here may describe the viewer. */
export function repoReadRoutes(deps: Deps<'store' | 'forge'>) {
  const { forge } = deps

  async function listPage(paging: Paging, viewer: User | undefined, owner?: string) {
    const { items, next } = toPage(await forge.listRepos(viewer, owner, rangeOf(paging)), paging)
    return { repos: items, next }
  }

  return createRouter()
    .openapi(contract.listRepos, async (c) =>
      c.json(await listPage(c.req.valid('query'), c.var.viewer), 200),
    )
    .openapi(contract.listProfileRepos, async (c) => {
      const owner = c.req.valid('param').user
      const { name } = await openTarget(forge, { kind: 'profile', owner }, c.var.viewer)
      return c.json(await listPage(c.req.valid('query'), c.var.viewer, name), 200)
    })
    .openapi(contract.getRepo, async (c) => {
      const repo = await openRepoFor(deps, c.req.valid('param'), c.var)
      return c.json({ ...contract.RepoSummary.parse(repo), head: await repo.contents.head() }, 200)
    })
    .openapi(contract.listCommits, async (c) => {
      const query = c.req.valid('query')
      const repo = await openRepoFor(deps, c.req.valid('param'), c.var)
      const from = await commitAt(repo, query.rev)
      const fetched = from ? await repo.contents.commits(from, rangeOf(query)) : []
      const { items, next } = toPage(fetched, query)
      return c.json({ commits: items, next }, 200)
    })
    .openapi(contract.getContent, async (c) => {
      const { rev, path } = c.req.valid('query')
      const repo = await openRepoFor(deps, c.req.valid('param'), c.var)
      return c.json(await readContent(repo, rev, path), 200)
    })
}
