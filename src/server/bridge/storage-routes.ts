import * as contract from '../../api/contract/bridge.ts'
import { requireRight } from '../auth/access.ts'
import { signedIn } from '../auth/identify.ts'
import type { Actor } from '../callers.ts'
import { createRouter } from '../http/router.ts'
import type { Services } from '../services.ts'
import { findCaller } from './caller.ts'
import { type Bucket, listKeys, readEntry, writeEntry } from './storage.ts'

export function storageRoutes(services: Services<'store' | 'forge'>) {
  const { store } = services

  async function open(
    query: contract.CallerQuery & { scope: contract.StorageScope },
    viewer: Actor | undefined,
    needed: 'read' | 'write',
  ): Promise<Bucket> {
    const { module, access } = await findCaller(services, query, viewer)
    if (query.scope === 'shared') requireRight(access.right, needed, viewer)
    return {
      installationId: module.installation,
      ownerId: query.scope === 'viewer' ? signedIn(viewer).id : '',
    }
  }

  return createRouter()
    .openapi(contract.listStorageKeys, async (c) =>
      c.json(
        { keys: await listKeys(store, await open(c.req.valid('query'), c.var.viewer, 'read')) },
        200,
      ),
    )
    .openapi(contract.readStorage, async (c) => {
      const query = c.req.valid('query')
      return c.json(await readEntry(store, await open(query, c.var.viewer, 'read'), query.key), 200)
    })
    .openapi(contract.writeStorage, async (c) => {
      const query = c.req.valid('query')
      const bucket = await open(query, c.var.viewer, 'write')
      return c.json(
        {
          version: await writeEntry(
            store,
            bucket,
            query.key,
            c.req.valid('json').value,
            query.ifVersion,
          ),
        },
        200,
      )
    })
}
