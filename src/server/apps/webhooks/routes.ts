import * as contract from '../../../api/contract/events.ts'
import { OrielError } from '../../../model/error.ts'
import { MAX_DATA_BYTES } from '../../../model/limits.ts'
import { faultOfDeclaredEvent } from '../../../model/page-context.ts'
import type { Product } from '../../../model/product.ts'
import { own } from '../../../model/records.ts'
import { type Resource, resourceIn, resourceName } from '../../../model/resource.ts'
import { openResource, requireRight } from '../../core/access.ts'
import type { Actor, EventGrant } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { declaredTarget, embeddedTarget } from '../../core/embedded.ts'
import { signedIn, toActor } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'

const MAX_DATA_DEPTH = 32
const FORGE_EVENT = /^[\w.-]+(:[\w.-]+)+$/

export function eventRoutes(deps: Deps<'store' | 'forge' | 'hooks' | 'settings'>) {
  const { store, forge, settings } = deps

  async function openAsAdmin(resource: Resource, id: string | undefined, viewer: Actor) {
    // The surrounding product calls as the operator, and may post events for any owner.
    const owner = viewer.isOperator && resource.owner && (await forge.findUser(resource.owner))
    const access = await openResource(deps, resource, owner ? await toActor(deps, owner) : viewer)
    requireRight(access.right, 'admin', viewer)
    const { product } = access
    return product && resource.owner === undefined ? declaredTarget(product, resource, id) : access
  }

  function openAsServer(resource: Resource, id: string | undefined, grant: EventGrant) {
    const asked = { kind: resource.kind, resource: resourceName(resource), resourceId: id }
    for (const claim of ['kind', 'resource', 'resourceId'] as const) {
      if (grant[claim] && asked[claim] && grant[claim] !== asked[claim])
        throw new OrielError('forbidden', `This token raises events only on "${grant[claim]}".`)
    }
    if (grant.resource && id && !grant.resourceId)
      throw new OrielError('forbidden', 'A token for one resource must hold its "resource_id" too.')
    return embeddedTarget(settings.products, grant.issuer, resource, grant.resourceId ?? id)
  }

  /** With no kind, a product's event would go to a profile of that name, where no app hears it. */
  function refuseIfDeclared(event: string, { issuer }: EventGrant): void {
    const product = settings.products.find(
      ({ origins, events }) => origins.includes(issuer) && own(events, event),
    )
    if (product)
      throw new OrielError('invalid-argument', `An event of ${product.name} needs a "kind".`)
  }

  return createRouter().openapi(contract.postEvent, async (c) => {
    const { event: name, data, resource_id: id, ...fields } = c.req.valid('json')
    const grant = c.var.viewer?.eventGrant
    if (grant && !fields.kind) refuseIfDeclared(name, grant)
    const resource = grant
      ? openAsServer(resourceIn(fields), id, grant)
      : await openAsAdmin(resourceIn(fields), id, signedIn(c.var.viewer))
    checkSize(data)
    const fault = faultOfEvent(resource.product, name, data)
    if (fault) throw new OrielError('invalid-argument', fault)

    const event = { name, data, resource }
    await store.transaction().execute((transaction) => deps.hooks.onEvent(transaction, event))
    return c.body(null, 204)
  })
}

function faultOfEvent(product: Product | undefined, name: string, data: unknown) {
  if (product) return faultOfDeclaredEvent(product, name, data)
  if (!FORGE_EVENT.test(name)) return 'event: must be a name with a colon, such as "issue:created".'
  const isObject = typeof data === 'object' && data !== null && !Array.isArray(data)
  return isObject ? undefined : 'data: must be an object.'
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
