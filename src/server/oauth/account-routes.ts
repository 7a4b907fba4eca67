import { OrielError } from '../../model/error.ts'
import { openRepoFor, requireScope } from '../auth/app-access.ts'
import { signedIn } from '../auth/identify.ts'
import type { Callers } from '../callers.ts'
import type { User } from '../forge/forge.ts'
import { createRouter } from '../http/router.ts'
import type { Services } from '../services.ts'

/** Who a token stands for and what they may do, at the addresses of Bitbucket's API 1.0. */
export function accountRoutes(services: Services<'store' | 'forge'>) {
  const routes = createRouter().basePath('/!api/1.0')
  routes.use((c, next) => {
    c.header('cache-control', 'private, no-cache')
    return next()
  })
  return routes
    .get('/user', (c) => c.json({ user: userOf(c.var) }))
    .get('/privileges/:owner/:repo', async (c) => {
      const user = userOf(c.var)
      const { fullName, right } = await openRepoFor(services, c.req.param(), c.var, 'account')
      return c.json([{ repo: fullName, privilege: right, user }])
    })
    .all('*', (c) => {
      throw new OrielError('not-found', `The API has no ${c.req.method} ${c.req.path}.`)
    })
}

function userOf({ viewer, app }: Callers): User {
  if (app) requireScope(app, 'account')
  const { id, username } = app?.user ?? signedIn(viewer)
  return { id, username }
}
