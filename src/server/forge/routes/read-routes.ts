import * as contract from '../../../api/contract/repos.ts'
import { openRepoFor } from '../../apps/installations/app-access.ts'
import { openTarget } from '../../core/access.ts'
import { createRouter } from '../../core/router.ts'
import { type Paging, rangeOf, toPage } from '../../lib/http/paging.ts'
import type { GitDeps } from '../git/deps.ts'
import { commitAt, readContent } from './content.ts'

/** Apps read through these routes too, so no answer here may describe the viewer. */
export function repoReadRoutes(deps: GitDeps<'store' | 'forge'>) {
  const { forge } = deps
  return createRouter()
    .openapi(contract.listRepos, async (c) =>
      c.json(pageOf(await forge.listRepos(c.var.viewer), c.req.valid('query')), 200),
    )
    .openapi(contract.listProfileRepos, async (c) => {
      const owner = c.req.valid('param').user
      const { name } = await openTarget(forge, { kind: 'profile', owner }, c.var.viewer)
      return c.json(pageOf(await forge.listRepos(c.var.viewer, name), c.req.valid('query')), 200)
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

function pageOf(all: contract.RepoSummary[], paging: Paging): contract.RepoPage {
  const { items, next } = toPage(all.slice(rangeOf(paging).skip), paging)
  return { repos: items, next }
}
