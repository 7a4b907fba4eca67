import { buffer } from 'node:stream/consumers'
import * as contract from '../../api/contract/apps.ts'
import { readDescriptor } from '../../formats/index.ts'
import { OrielError } from '../../model/error.ts'
import { signedIn } from '../auth/identify.ts'
import { createRouter } from '../http/router.ts'
import type { Outbound } from '../outbound/client.ts'
import type { Services } from '../services.ts'
import { getApp, publishApp, removeApp, searchApps } from './catalog.ts'

export function appRoutes(services: Services) {
  const { store, outbound, settings } = services
  return createRouter()
    .openapi(contract.listApps, async (c) =>
      c.json(await searchApps(store, c.req.valid('query')), 200),
    )
    .openapi(contract.getApp, async (c) =>
      c.json(await getApp(store, c.req.valid('param').key), 200),
    )
    .openapi(contract.registerApp, async (c) => {
      const actor = signedIn(c.var.viewer)
      const { source } = c.req.valid('query')
      const { bytes, sourceUrl } = source
        ? await download(outbound, source)
        : { bytes: new Uint8Array(await c.req.arrayBuffer()), sourceUrl: undefined }

      const { app, diagnostics } = readDescriptor(bytes, { sourceUrl, hostUrl: settings.origin })
      if (!app) {
        const first = diagnostics.find(({ severity }) => severity === 'error')
        throw new OrielError('invalid-descriptor', `Line ${first?.line}: ${first?.message}`, {
          diagnostics,
        })
      }
      const { listing, isNew } = await publishApp(services, app, actor)
      return c.json({ app: listing, diagnostics }, isNew ? 201 : 200)
    })
    .openapi(contract.removeApp, async (c) => {
      await removeApp(services, c.req.valid('param').key, signedIn(c.var.viewer))
      return c.body(null, 204)
    })
}

function download(outbound: Outbound, source: string) {
  return outbound.call(source, {}, async ({ url, status, body }) => {
    if (status !== 200)
      throw new OrielError('unreachable', `${url} answered with status ${status}.`)
    return { bytes: await buffer(body), sourceUrl: url }
  })
}
