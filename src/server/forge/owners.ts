import { randomUUID } from 'node:crypto'
import { join, sep } from 'node:path'
import { log } from '../log.ts'
import { precompile } from '../store/precompile.ts'
import type { Store } from '../store/tables.ts'
import { isManaged } from './folders.ts'
import type { User } from './forge.ts'
import type { RepoOnDisk } from './shelves.ts'

interface Owner extends User {
  /** Null if it has no account. */
  isApproved: 0 | 1 | null
}

const selectByName = precompile((store, username: string) =>
  store
    .selectFrom('users')
    .leftJoin('accounts', 'userId', 'id')
    .select(['id', 'username', 'isApproved'])
    .where('username', '=', username),
)
const selectAccount = precompile((store, userId: string) =>
  store.selectFrom('accounts').select('userId').where('userId', '=', userId),
)

/** Owns a folder's repositories while an unapproved account has its name. No account has a slash. */
export const standInFor = (username: string) => `${username}/`

const toUser = ({ id, username }: User): User => ({ id, username })

/** The row of a name, which is made with no account if there is none. */
export async function ensureOwner(store: Store, username: string): Promise<Owner> {
  const [existing] = await selectByName(store, username)
  if (existing) return existing
  await store
    .insertInto('users')
    .values({ id: randomUUID(), username })
    .onConflict((conflict) => conflict.doNothing())
    .execute()
  return ensureOwner(store, username)
}

/** Makes a name an account that owns every folder of that name. */
export async function approveOwner(store: Store, username: string): Promise<User> {
  const user = await ensureOwner(store, username)
  if (user.isApproved) return toUser(user)
  const [standIn] = await selectByName(store, standInFor(username))
  if (standIn) {
    const [from, to] = [standIn.id, user.id]
    await store
      .updateTable('appKeys')
      .set('publisherId', to)
      .where('publisherId', '=', from)
      .execute()
    await store.updateTable('connections').set('ownerId', to).where('ownerId', '=', from).execute()
  }
  await store
    .insertInto('accounts')
    .values({ userId: user.id, isApproved: 1 })
    .onConflict((conflict) => conflict.column('userId').doUpdateSet({ isApproved: 1 }))
    .execute()
  return toUser(user)
}

/** Who owns a repository, and who acts for an owner. New repositories are made in `ownFolder`. */
export function createOwners(store: Store, ownFolder: string, operator: string) {
  const reported = new Set<string>()
  const wasPushedHere = async ({ gitDir }: RepoOnDisk) =>
    join(gitDir).startsWith(join(ownFolder, sep)) && (await isManaged(gitDir))

  return {
    async named(username: string): Promise<User | undefined> {
      const [user] = await selectByName(store, username)
      return user && toUser(user)
    },

    /** Whoever chose a name for themselves owns what they push, but no folder that turns up later. */
    async ownerOf(repo: RepoOnDisk): Promise<User> {
      const { owner: name } = repo
      const owner = await ensureOwner(store, name)
      if (owner.isApproved !== 0 || (await wasPushedHere(repo))) return toUser(owner)
      if (!reported.has(name)) {
        reported.add(name)
        log.warn(
          { user: name, repo: repo.fullName },
          'An account chose its name before a folder of that name appeared, and does not own it. If it should, run "oriel user approve" with the name.',
        )
      }
      return toUser(await ensureOwner(store, standInFor(name)))
    },

    async actsFor(viewer: User | undefined, ownerId: string): Promise<boolean> {
      if (viewer?.id === ownerId) return true
      if (viewer?.username !== operator) return false
      return (await selectAccount(store, ownerId)).length === 0
    },
  }
}
