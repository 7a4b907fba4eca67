import type { Context } from 'hono'
import { requireScope } from '../../../apps/installations/app-access.ts'
import type { Deps } from '../../../core/deps.ts'
import type { User } from '../../../core/forge.ts'
import { ignoreNotFound } from '../../../core/problem.ts'
import { createRouter, type Env } from '../../../core/router.ts'
import { commitAt } from '../../../forge/routes/content.ts'
import { rangeOf } from '../../../lib/http/paging.ts'
import { findVisibleAccount, openNamed, REPO } from './lookup.ts'
import { pageResponse, pagingOf, sliceOf } from './paging.ts'
import { toCommitStub, toCommits, toRepository } from './shapes.ts'

const COMMITS_PER_PAGE = 30
const REF_KINDS = [
  { collection: 'branches', type: 'branch', prefix: 'refs/heads/' },
  { collection: 'tags', type: 'tag', prefix: 'refs/tags/' },
]

export function repositoryRoutes(deps: Deps<'store' | 'forge' | 'settings'>) {
  const { forge } = deps
  const { origin } = deps.settings
  const revisionIn = (c: Context) => c.req.param('revision')?.replace(/\/$/, '')

  /** Each private repository is opened, to check that the app may read it. */
  async function listReadable(c: Context<Env>, owner: User) {
    const { app, viewer } = c.var
    if (!app) return forge.listRepos(viewer, owner.username)
    requireScope(app, 'repository')
    const readable = []
    for (const summary of await forge.listRepos(app.user ?? owner, owner.username)) {
      const names = { owner: summary.owner, repo: summary.name }
      if (summary.isPublic || (await openNamed(deps, c.var, names).catch(ignoreNotFound)))
        readable.push(summary)
    }
    return readable
  }

  async function listCommits(c: Context<Env>) {
    const repo = await openNamed(deps, c.var, c.req.param())
    const from = await commitAt(repo, revisionIn(c))
    const paging = pagingOf(c, COMMITS_PER_PAGE)
    const fetched = from ? await repo.contents.commits(from, rangeOf(paging)) : []
    return pageResponse(c, origin, { fetched, paging }, (commits) =>
      toCommits(repo, commits, origin),
    )
  }

  const router = createRouter()
    .get('/repositories/:owner', async (c) => {
      const all = await listReadable(c, await findVisibleAccount(deps, c.var, c.req.param('owner')))
      return pageResponse(c, origin, sliceOf(c, all), async (summaries) => {
        const shaped = []
        for (const { owner, name } of summaries) {
          const repo = await forge.findRepo(owner, name)
          if (repo) shaped.push(await toRepository(repo, origin))
        }
        return shaped
      })
    })
    .get(REPO, async (c) =>
      c.json(await toRepository(await openNamed(deps, c.var, c.req.param()), origin)),
    )
    .get(`${REPO}/commits`, listCommits)
    .get(`${REPO}/commits/:revision{.+}`, listCommits)
    .get(`${REPO}/commit/:revision`, async (c) => {
      const repo = await openNamed(deps, c.var, c.req.param())
      const hash = (await commitAt(repo, revisionIn(c))) ?? ''
      const commits = await repo.contents.commits(hash, { skip: 0, limit: 1 })
      return c.json((await toCommits(repo, commits, origin))[0])
    })

  for (const { collection, type, prefix } of REF_KINDS) {
    router.get(`${REPO}/refs/${collection}`, async (c) => {
      const repo = await openNamed(deps, c.var, c.req.param())
      const refs = Object.entries(await repo.contents.refs()).filter(([ref]) =>
        ref.startsWith(prefix),
      )
      return pageResponse(c, origin, sliceOf(c, refs), async (page) => {
        const shaped = []
        for (const [ref, hash] of page) {
          // An annotated tag's own hash is not its commit's.
          const commit = type === 'tag' ? await repo.contents.resolve(hash) : hash
          const target = toCommitStub(repo, commit ?? hash, origin)
          shaped.push({ type, name: ref.slice(prefix.length), target })
        }
        return shaped
      })
    })
  }
  return router
}
