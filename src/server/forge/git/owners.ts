import { join, sep } from 'node:path'
import {
  accountOf,
  canSignIn,
  countsAsOperator,
  ensureOwner,
  findOwner,
  standInFor,
  toUser,
} from '../../core/accounts.ts'
import type { User } from '../../core/forge.ts'
import { readLastStart } from '../../core/last-start.ts'
import { log } from '../../lib/log.ts'
import type { Store } from '../../store/tables.ts'
import { isManaged } from './markers.ts'
import type { RepoOnDisk } from './repo-finder.ts'

/** Who owns a repository, and who acts for an owner. New repositories are made in `ownFolder`. */
export function createOwners(store: Store, ownFolder: string, operator: string) {
  const reported = new Set<string>()
  const wasPushedHere = async ({ gitDir }: RepoOnDisk) =>
    join(gitDir).startsWith(join(ownFolder, sep)) && (await isManaged(gitDir))

  async function isOperator(viewer: User | undefined): Promise<boolean> {
    if (!viewer) return false
    return countsAsOperator(viewer.username, await accountOf(store, viewer.id), operator)
  }

  /** Whether nobody can sign in as this owner, so that what it owns would have no admin. */
  async function isAbsent(ownerId: string): Promise<boolean> {
    const account = await accountOf(store, ownerId)
    if (!account || account.disabledAt) return true
    // The name in --operator owns flat folders of clones, even if the operators have other names.
    if ((await findOwner(store, operator))?.id !== ownerId) return false
    const lastStart = await readLastStart(store)
    return !!lastStart && !(await canSignIn(store, ownerId, lastStart.signIn))
  }

  return {
    isOperator,

    /** An unapproved account owns what it pushes, but not a folder that appears under its name. */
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

    /** Whether `viewer` is that owner, or is an operator and nobody can sign in as that owner. */
    async actsFor(viewer: User | undefined, ownerId: string): Promise<boolean> {
      return viewer?.id === ownerId || ((await isOperator(viewer)) && isAbsent(ownerId))
    },
  }
}
