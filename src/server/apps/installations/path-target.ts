import type { Context } from 'hono'
import type { PathKind } from '../../../api/contract/installations.ts'
import { type ForgeResource, type Resource, resourceIn } from '../../../model/resource.ts'
import type { Right } from '../../../model/rights.ts'
import { TARGET_KINDS } from '../../../model/target.ts'
import { openPage, openTarget, requireRight } from '../../core/access.ts'
import type { Deps } from '../../core/deps.ts'
import type { Env } from '../../core/router.ts'

export const PATH_KINDS: PathKind[] = [...TARGET_KINDS, 'resource']

/** Opens the target in a request's path, and the one whose apps its page inherits, if any. */
export async function openPathTarget(
  deps: Deps<'forge' | 'settings'>,
  c: Context<Env>,
  kind: PathKind,
  needed: Right,
) {
  const { viewer } = c.var
  const { user = '' } = c.req.param()
  const [target, source] =
    kind === 'account' || kind === 'user'
      ? [await openTarget(deps.forge, { kind, owner: user }, viewer)]
      : await openPage(deps, resourceAt(c, kind), viewer)
  requireRight(target.right, needed, viewer)
  return { target, source }
}

function resourceAt(c: Context, pathKind: ForgeResource['kind'] | 'resource'): Resource {
  const { owner = '', repo = '', user = '', kind, name = '' } = c.req.param()
  if (pathKind === 'resource') return resourceIn({ kind, resource: c.req.query('name') ?? name })
  return pathKind === 'repo'
    ? { kind: 'repo', owner, name: repo }
    : { kind: 'profile', owner: user }
}
