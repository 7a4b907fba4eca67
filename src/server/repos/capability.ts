import { listSuggestions } from '../../api/contract/apps.ts'
import { requestForApp } from '../../api/contract/bridge.ts'
import { suggestApps } from '../apps/suggestions.ts'
import { openRepo, requireRight } from '../auth/access.ts'
import { findCaller } from '../bridge/caller.ts'
import { createRequester } from '../bridge/request.ts'
import type { Capability } from '../capability.ts'
import type { GitDeps } from '../forge/deps.ts'
import { createRouter } from '../http/router.ts'
import { repoAdminRoutes } from './admin-routes.ts'
import { gitRoutes } from './git-routes.ts'
import { rawRoutes } from './raw-routes.ts'
import { repoReadRoutes } from './read-routes.ts'

/** The built-in forge over HTTP: its API, raw files, clones and pushes. */
export function reposPlugin(
  services: GitDeps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
): Capability {
  const { store, forge } = services
  const request = createRequester(services)

  const api = createRouter()
    .openapi(listSuggestions, async (c) => {
      const repo = await openRepo(forge, c.req.valid('param'), c.var.viewer)
      requireRight(repo.right, 'admin', c.var.viewer)
      return c.json({ suggestions: await suggestApps(store, repo) }, 200)
    })
    .openapi(requestForApp, async (c) => {
      const query = c.req.valid('query')
      const caller = await findCaller(services, query, c.var.viewer, 'repo:read')
      const answer = await request(caller, query.path)
      return c.newResponse(answer.body, answer) as never
    })

  return {
    api: api.route('/', repoReadRoutes(services)).route('/', repoAdminRoutes(services)),
    site: createRouter().route('/', rawRoutes(services)).route('/', gitRoutes(services)),
  }
}
