import { sql } from 'kysely'
import { getHealth } from '../api/contract/pages.ts'
import { OrielError } from '../model/error.ts'
import { MAX_DESCRIPTOR_BYTES } from '../model/limits.ts'
import type { Capability } from './capability.ts'
import { limitBody } from './http/body-limit.ts'
import { revalidate } from './http/etag.ts'
import { createRouter } from './http/router.ts'
import type { Services } from './services.ts'

export const API_PREFIX = '/api/v1'

/** Everything under `/api/v1`, with the OpenAPI document that describes it. */
export function createApi(services: Services<'store'>, plugins: Capability[]) {
  const api = createRouter().basePath(API_PREFIX)
  api.use(limitBody(MAX_DESCRIPTOR_BYTES), (c, next) => {
    c.header('cache-control', 'private, no-cache')
    c.header('x-content-type-options', 'nosniff')
    return next()
  })
  for (const path of ['/modules', '/apps/*', '/repos/*', '/profiles/*']) api.get(path, revalidate)
  api.openapi(getHealth, async (c) => {
    await sql`select 1`.execute(services.store)
    return c.json({ status: 'ok' as const }, 200)
  })
  for (const plugin of plugins) if (plugin.api) api.route('/', plugin.api)

  const { openAPIRegistry: registry } = api
  registry.registerComponent('securitySchemes', 'token', { type: 'http', scheme: 'bearer' })
  registry.registerComponent('securitySchemes', 'session', {
    type: 'apiKey',
    in: 'cookie',
    name: 'oriel_session',
  })
  api.doc31('/openapi.json', { openapi: '3.1.0', info: { title: 'Oriel registry', version: '1' } })

  return api.all('*', (c) => {
    throw new OrielError('not-found', `The API has no ${c.req.method} ${c.req.path}.`)
  })
}
