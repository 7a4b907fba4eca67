import * as contract from '../../../api/contract/events.ts'
import { OrielError } from '../../../model/error.ts'
import { resourceNamed } from '../../../model/target.ts'
import { openTarget, requireRight } from '../../core/access.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn, toActor } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'

const MAX_DATA_BYTES = 64 * 1024
const MAX_DATA_DEPTH = 32

export function eventRoutes(deps: Deps<'store' | 'forge' | 'hooks' | 'settings'>) {
  const { store, forge, settings } = deps
  return createRouter().openapi(contract.postEvent, async (c) => {
    const { event: name, data, resource: resourceName } = c.req.valid('json')
    const resource = resourceNamed(resourceName)
    const viewer = signedIn(c.var.viewer)
    // The surrounding product calls as the operator, and may post events for any owner.
    const owner = viewer.isOperator ? await forge.findUser(resource.owner) : undefined
    const access = await openTarget(forge, resource, owner ? toActor(owner, settings) : viewer)
    requireRight(access.right, 'admin', viewer)
    checkSize(data)

    const event = { name, data, resource: { ...access, kind: resource.kind } }
    await store.transaction().execute((transaction) => deps.hooks.onEvent(transaction, event))
    return c.body(null, 204)
  })
}

export function checkSize(data: unknown): void {
  if (isDeeperThan(MAX_DATA_DEPTH, data))
    throw new OrielError('too-large', `The data is nested over ${MAX_DATA_DEPTH} levels deep.`)
  if (Buffer.byteLength(JSON.stringify(data)) > MAX_DATA_BYTES)
    throw new OrielError('too-large', `The data is over the limit of ${MAX_DATA_BYTES / 1024} kB.`)
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  return levels === 0 || Object.values(value).some((member) => isDeeperThan(levels - 1, member))
}
