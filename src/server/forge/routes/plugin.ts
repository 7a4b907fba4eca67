import { listSuggestions } from '../../../api/contract/apps.ts'
import { requestForApp } from '../../../api/contract/bridge.ts'
import { getFileBytes, getFileUrl } from '../../../api/contract/files.ts'
import { inForge } from '../../../model/resource.ts'
import { openRepo, requireRight } from '../../core/access.ts'
import type { Deps } from '../../core/deps.ts'
import type { Plugin } from '../../core/plugin.ts'
import { createRouter } from '../../core/router.ts'
import { findFrameCaller } from '../../pages/bridge/caller.ts'
import { createRequester } from './app-request.ts'
import { createFileUrls } from './file-urls.ts'
import { rawRoutes } from './raw-routes.ts'
import { repoReadRoutes } from './read-routes.ts'
import { suggestApps } from './suggestions.ts'

/** Lets people and apps read the repositories of any forge: through the API, and as raw files. */
export function reposPlugin(deps: Deps<'store' | 'forge' | 'settings'>): Plugin {
  const { store, forge, settings } = deps
  const request = createRequester(deps)
  const fileUrls = createFileUrls(deps, `${settings.origin}/api/v1/files`)

  const api = createRouter()
    .openapi(listSuggestions, async (c) => {
      const repo = await openRepo(forge, c.req.valid('param'), c.var.viewer)
      requireRight(repo.right, 'admin', c.var.viewer)
      return c.json({ suggestions: await suggestApps(store, repo) }, 200)
    })
    .openapi(requestForApp, async (c) => {
      const query = c.req.valid('query')
      const caller = await findFrameCaller(deps, query, c.var.viewer, 'repo:read')
      const answer = await request({ ...caller, resource: inForge(caller.resource) }, query.path)
      return c.newResponse(answer.body, answer) as never
    })
    .openapi(getFileUrl, async (c) => {
      const query = c.req.valid('query')
      const { module, access, ...page } = await findFrameCaller(
        deps,
        query,
        c.var.viewer,
        'repo:read',
      )
      const { kind, id, ownerId } = access
      const app = { installation: module.installation, on: { kind, id, ownerId } }
      return c.json(await fileUrls.issue({ ...page, app }, query), 200)
    })
    .route('/files', fileUrls.routes)
  // OpenAPI has no way to say that a parameter holds slashes, so this route is only described by it.
  api.openAPIRegistry.registerPath(getFileBytes)

  return { api: api.route('/', repoReadRoutes(deps)), site: rawRoutes(deps) }
}
