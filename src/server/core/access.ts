import { OrielError } from '../../model/error.ts'
import { type ForgeResource, fieldsOf, type Resource, resourceName } from '../../model/resource.ts'
import { hasRight, type Right } from '../../model/rights.ts'
import type { Target } from '../../model/target.ts'
import type { Actor, TargetAccess } from './callers.ts'
import type { Deps } from './deps.ts'
import { declaredTarget, productWithKind } from './embedded.ts'
import type { Forge, Repo, User } from './forge.ts'
import { signedIn } from './identify.ts'
import { ignoreNotFound } from './problem.ts'

/** Opens a repository for a viewer. To outsiders, a private one does not exist. */
export async function openRepo<OwnRepo extends Repo>(
  forge: Forge<OwnRepo>,
  { owner, repo: name }: { owner: string; repo: string },
  viewer: User | undefined,
): Promise<OwnRepo & { right: Right }> {
  const repo = await forge.findRepo(owner, name)
  const right = repo ? await forge.rightOn(repo, viewer) : 'none'
  if (repo && right !== 'none') return { ...repo, right }
  throw notFound({ kind: 'repo', owner, name })
}

function notFound(resource: ForgeResource): OrielError {
  const message =
    resource.kind === 'repo'
      ? `There is no repository ${resourceName(resource)}, or you may not see it.`
      : 'There is no such user.'
  return new OrielError('not-found', message)
}

export async function openTarget(
  forge: Forge,
  target: Target,
  viewer: Actor | undefined,
): Promise<TargetAccess> {
  const granted = (target.kind === 'repo' || target.kind === 'profile') && grantOn(target, viewer)
  if (granted) return granted
  if (target.kind === 'user') {
    const { id, username } = signedIn(viewer)
    return { kind: 'user', id, ownerId: id, right: 'admin', name: username }
  }
  const resource: ForgeResource =
    target.kind === 'repo' ? target : { kind: 'profile', owner: target.owner }
  const access = await forge.accessTo(resource, viewer)
  if (!access) throw notFound(resource)
  return { kind: target.kind, ...access }
}

function grantOn(resource: Resource, viewer: Actor | undefined): TargetAccess | undefined {
  const grant = viewer?.embedGrant
  const isSame =
    grant?.resource.kind === resource.kind &&
    resourceName(grant.resource) === resourceName(resource)
  return isSame ? grant.access : undefined
}

const claimsOf = (resource: Resource) => JSON.stringify(fieldsOf(resource))

/** Only its product knows who may see a declared resource, so it takes a token, or the operator. */
export async function openResource(
  { forge, settings }: Deps<'forge' | 'settings'>,
  resource: Resource,
  viewer: Actor | undefined,
): Promise<TargetAccess> {
  const granted = grantOn(resource, viewer)
  if (granted) return granted
  const grant = viewer?.embedGrant
  // A forge's token may also open Oriel's own public resources.
  if (grant && (grant.access.product || resource.owner === undefined)) {
    const message = `The token is for ${claimsOf(grant.resource)}, and the call is for ${claimsOf(resource)}. Their "kind" and "resource" must agree.`
    throw new OrielError('forbidden', message)
  }
  if (resource.owner !== undefined) return openTarget(forge, resource, viewer)
  const product = productWithKind(settings.products, resource.kind, viewer?.isOperator)
  if (viewer?.isOperator) return { ...declaredTarget(product, resource), right: 'admin' }
  throw new OrielError(
    viewer ? 'forbidden' : 'unauthenticated',
    `This needs a token from its product, with the claims ${claimsOf(resource)}.`,
  )
}

/**
 * The targets whose apps a page shows. The first is its resource. On the page of a forge that embeds
 * apps, this host's public resource of the same name comes second.
 */
export async function openPage(
  deps: Deps<'forge' | 'settings'>,
  resource: Resource,
  viewer: Actor | undefined,
): Promise<[TargetAccess, ...TargetAccess[]]> {
  const own = await openResource(deps, resource, viewer)
  if (resource.owner === undefined || own !== viewer?.embedGrant?.access) return [own]
  const sameName = await openTarget(deps.forge, resource, undefined).catch(ignoreNotFound)
  return sameName ? [own, sameName] : [own]
}

export function requireRight(held: Right, needed: Right, viewer: Actor | undefined): void {
  if (hasRight(held, needed)) return
  signedIn(viewer)
  throw new OrielError('forbidden', `This needs ${needed} rights, and you have ${held} rights.`)
}
