import { OrielError } from '../../../model/error.ts'
import { openRepoFor } from '../../apps/installations/app-access.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter } from '../../core/router.ts'
import { userOf } from './rest/lookup.ts'

/** Who a token stands for and what they may do, at the addresses of Bitbucket's API 1.0. */
export function accountRoutes(deps: Deps<'store' | 'forge'>) {
  const routes = createRouter().basePath('/!api/1.0')
  routes.use((c, next) => {
    c.header('cache-control', 'private, no-cache')
    return next()
  })
  return routes
    .get('/user', (c) => c.json({ user: userOf(c.var) }))
    .get('/privileges/:owner/:repo', async (c) => {
      const user = userOf(c.var)
      const { fullName, right } = await openRepoFor(deps, c.req.param(), c.var, 'account')
      return c.json([{ repo: fullName, privilege: right, user }])
    })
    .all('*', (c) => {
      throw new OrielError('not-found', `The API has no ${c.req.method} ${c.req.path}.`)
    })
}
