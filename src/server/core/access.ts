import { OrielError } from '../../model/error.ts'
import { hasRight, type Right } from '../../model/rights.ts'
import { type Resource, resourceName, type Target } from '../../model/target.ts'
import type { Actor, TargetAccess } from './callers.ts'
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
  const fullName = resourceName({ kind: 'repo', owner, name })
  throw new OrielError('not-found', `There is no repository ${fullName}, or you may not see it.`)
}

export async function openTarget(
  forge: Forge,
  target: Target,
  viewer: Actor | undefined,
): Promise<TargetAccess> {
  const grant = viewer?.embedGrant
  const isResource = target.kind === 'repo' || target.kind === 'profile'
  if (grant && isResource && resourceName(target) === grant.resource) {
    const { issuer, targetId, ownerId, right } = grant
    return { kind: target.kind, id: targetId, ownerId, right, name: `${issuer}/${grant.resource}` }
  }
  if (target.kind === 'repo') {
    const names = { owner: target.owner, repo: target.name }
    const { id, ownerId, right, fullName } = await openRepo(forge, names, viewer)
    return { kind: 'repo', id, ownerId, right, name: fullName }
  }
  const user = target.kind === 'user' ? signedIn(viewer) : await forge.findUser(target.owner)
  if (!user) throw new OrielError('not-found', 'There is no such user.')
  const right = (await forge.actsFor(viewer, user.id)) ? 'admin' : 'read'
  return { kind: target.kind, id: user.id, ownerId: user.id, right, name: user.username }
}

/**
 * The targets whose apps a page shows. The first is its resource. On an embedding product's page,
 * this host's public resource of the same name comes second.
 */
export async function openPage(
  forge: Forge,
  resource: Resource,
  viewer: Actor | undefined,
): Promise<[TargetAccess, ...TargetAccess[]]> {
  const own = await openTarget(forge, resource, viewer)
  if (own.id !== viewer?.embedGrant?.targetId) return [own]
  const sameName = await openTarget(forge, resource, undefined).catch(ignoreNotFound)
  return sameName ? [own, sameName] : [own]
}

export function requireRight(held: Right, needed: Right, viewer: Actor | undefined): void {
  if (hasRight(held, needed)) return
  signedIn(viewer)
  throw new OrielError('forbidden', `This needs ${needed} rights, and you have ${held} rights.`)
}
