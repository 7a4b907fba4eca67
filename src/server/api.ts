import { except } from 'hono/combine'
import { sql } from 'kysely'
import { uploadPackage } from '../api/contract/packages.ts'
import { getHealth } from '../api/contract/pages.ts'
import { OrielError } from '../model/error.ts'
import { MAX_DESCRIPTOR_BYTES } from '../model/limits.ts'
import type { Deps } from './core/deps.ts'
import type { Plugin } from './core/plugin.ts'
import { createRouter } from './core/router.ts'
import { limitBody } from './lib/http/body-limit.ts'
import { revalidate } from './lib/http/etag.ts'
import { apiHeaders } from './lib/http/headers.ts'

/** Everything under `/api/v1`, with the OpenAPI document that describes it. */
export function createApi(deps: Deps<'store'>, plugins: Plugin[]) {
  const api = createRouter().basePath('/api/v1')
  // An uploaded package is streamed to the disk, under a limit of its own.
  api.use(except(`/api/v1${uploadPackage.path}`, limitBody(MAX_DESCRIPTOR_BYTES)), apiHeaders)
  for (const path of ['/modules', '/apps/*', '/repos/*', '/profiles/*']) api.get(path, revalidate)
  api.openapi(getHealth, async (c) => {
    await sql`select 1`.execute(deps.store)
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
