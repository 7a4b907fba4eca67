import * as contract from '../../../api/contract/bridge.ts'
import { requireRight } from '../../core/access.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { findFrameCaller } from './caller.ts'
import { listKeys, readEntry, type StorageBucket, writeEntry } from './storage.ts'
import { listChanges, ownersFor, recordChange } from './storage-changes.ts'

export function storageRoutes(deps: Deps<'store' | 'forge' | 'settings' | 'changes'>) {
  const { store, changes } = deps

  async function openBucket(
    query: contract.CallerQuery & { scope: contract.StorageScope },
    viewer: Actor | undefined,
    needed: 'read' | 'write',
  ): Promise<StorageBucket> {
    const { module, access } = await findFrameCaller(deps, query, viewer)
    if (query.scope === 'shared') requireRight(access.right, needed, viewer)
    return {
      installationId: module.installation,
      ownerId: query.scope === 'viewer' ? signedIn(viewer).id : '',
    }
  }

  return createRouter()
    .openapi(contract.listStorageKeys, async (c) => {
      const bucket = await openBucket(c.req.valid('query'), c.var.viewer, 'read')
      return c.json({ keys: await listKeys(store, bucket) }, 200)
    })
    .openapi(contract.listStorageChanges, async (c) => {
      const query = c.req.valid('query')
      const { viewer } = c.var
      const { installationId } = await openBucket({ ...query, scope: 'shared' }, viewer, 'read')
      return c.json(await listChanges(store, installationId, ownersFor(viewer), query), 200)
    })
    .openapi(contract.readStorage, async (c) => {
      const query = c.req.valid('query')
      const bucket = await openBucket(query, c.var.viewer, 'read')
      return c.json(await readEntry(store, bucket, query.key), 200)
    })
    .openapi(contract.writeStorage, async (c) => {
      const query = c.req.valid('query')
      const bucket = await openBucket(query, c.var.viewer, 'write')
      const { value } = c.req.valid('json')
      const { key, ifVersion, writer = '' } = query
      const version = await writeEntry(store, bucket, key, value, ifVersion, (transaction) =>
        recordChange(transaction, changes, { ...bucket, key, writer }),
      )
      return c.json({ version }, 200)
    })
}
