import { OrielError } from '../../../../model/error.ts'
import { resourceNamed } from '../../../../model/resource.ts'
import { openRepoFor, requireScope } from '../../../apps/installations/app-access.ts'
import type { Callers } from '../../../core/callers.ts'
import type { Deps } from '../../../core/deps.ts'
import type { User } from '../../../core/forge.ts'
import { signedIn } from '../../../core/identify.ts'
import { ignoreNotFound } from '../../../core/problem.ts'
import type { RepoNames } from '../../../forge/git/types.ts'

export const REPO = '/repositories/:owner/:repo'

const idIn = (nameOrUuid: string) => /^\{([\w-]+)\}$/.exec(nameOrUuid)?.[1]

/** The user whom a request stands for. An app needs the scope `account` to ask. */
export function userOf({ viewer, app }: Callers): User {
  if (app) requireScope(app, 'account')
  const { id, username } = app?.user ?? signedIn(viewer)
  return { id, username }
}

/** Finds an account by its name, or by its UUID in braces. */
export async function findAccount(
  { store, forge }: Deps<'store' | 'forge'>,
  nameOrUuid = '',
): Promise<User> {
  const id = idIn(nameOrUuid)
  const known = id
    ? await store.selectFrom('users').select('username').where('id', '=', id).executeTakeFirst()
    : undefined
  const user = await forge.findUser(known?.username ?? nameOrUuid)
  if (!user) throw noAccount(nameOrUuid)
  return user
}

/** Like `findAccount`, for a route that would tell the caller of an account that its forge hides. */
export async function findVisibleAccount(
  deps: Deps<'store' | 'forge'>,
  { viewer, app }: Callers,
  nameOrUuid = '',
): Promise<User> {
  const user = await findAccount(deps, nameOrUuid)
  const profile = { kind: 'profile' as const, owner: user.username }
  if (await deps.forge.accessTo(profile, app?.user ?? viewer)) return user
  throw noAccount(nameOrUuid)
}

const noAccount = (nameOrUuid: string) =>
  new OrielError('not-found', `There is no account ${nameOrUuid.slice(0, 255)}.`)

/** Opens a repository by its owner and name, or by its UUID under any owner, even `{}`. */
export async function openNamed(
  deps: Deps<'store' | 'forge'>,
  callers: Callers,
  { owner = '', repo = '' }: Partial<RepoNames>,
) {
  const id = idIn(repo)
  if (!id) {
    const username = idIn(owner) ? (await findAccount(deps, owner)).username : owner
    return openRepoFor(deps, { owner: username, repo }, callers)
  }
  const known = await deps.store
    .selectFrom('repos')
    .select('fullName')
    .where('id', '=', id)
    .executeTakeFirst()
  const named = { name: '', ...resourceNamed(known?.fullName ?? '') }
  const names = { owner: named.owner, repo: named.name }
  // The usual "not found" message would give away a private repository's name.
  const opened = await openRepoFor(deps, names, callers).catch(ignoreNotFound)
  if (opened?.id === id) return opened
  throw new OrielError('not-found', `There is no repository ${repo}, or you may not see it.`)
}
