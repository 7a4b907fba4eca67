import type { Context } from 'hono'
import { OrielError } from '../../../../model/error.ts'
import { requireScope } from '../../../apps/installations/app-access.ts'
import type { Deps } from '../../../core/deps.ts'
import { describeFailure } from '../../../core/problem.ts'
import { createRouter } from '../../../core/router.ts'
import { limitBody } from '../../../lib/http/body-limit.ts'
import { apiHeaders } from '../../../lib/http/headers.ts'
import { customEventRoutes } from './custom-events.ts'
import { findVisibleAccount, userOf } from './lookup.ts'
import { propertyRoutes } from './properties.ts'
import { repositoryRoutes } from './repositories.ts'
import { toAccount } from './shapes.ts'
import { sourceRoutes } from './source.ts'

/** The part of Bitbucket's API 2.0 for which Oriel has the data. */
export function restRoutes(deps: Deps<'store' | 'forge' | 'hooks' | 'settings'>) {
  const { origin } = deps.settings
  const routes = createRouter()
    .get('/user', (c) => c.json(toAccount(userOf(c.var), origin)))
    .get('/users/:user', async (c) => {
      if (c.var.app) requireScope(c.var.app, 'account')
      return c.json(toAccount(await findVisibleAccount(deps, c.var, c.req.param('user')), origin))
    })
    .route('/', repositoryRoutes(deps))
    .route('/', sourceRoutes(deps))
    .route('/', propertyRoutes(deps))
    .route('/', customEventRoutes(deps))

  const api = createRouter().basePath('/2.0')
  api.use(limitBody(1024 * 1024), apiHeaders)
  // Apps write these paths with a trailing slash and without.
  for (const { method, path, handler } of routes.routes) api.on(method, [path, `${path}/`], handler)
  return api.all('*', (c) => {
    throw new OrielError('not-found', `This host does not serve ${c.req.method} ${c.req.path}.`)
  })
}

/** Answers an error in Bitbucket's shape. */
export function errorResponse(thrown: Error, c: Context): Response {
  const { status, code, message } = describeFailure(thrown)
  return c.json({ type: 'error', error: { message, code } }, status)
}
