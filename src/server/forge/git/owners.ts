import { join, sep } from 'node:path'
import { ensureOwner, standInFor, toUser } from '../../core/accounts.ts'
import type { User } from '../../core/forge.ts'
import { log } from '../../lib/log.ts'
import type { Store } from '../../store/tables.ts'
import { isManaged } from './markers.ts'
import type { RepoOnDisk } from './repo-finder.ts'

/** Who owns a repository, and who acts for an owner. New repositories are made in `ownFolder`. */
export function createOwners(store: Store, ownFolder: string, operator: string) {
  const reported = new Set<string>()
  const wasPushedHere = async ({ gitDir }: RepoOnDisk) =>
    join(gitDir).startsWith(join(ownFolder, sep)) && (await isManaged(gitDir))

  return {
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

    async actsFor(viewer: User | undefined, ownerId: string): Promise<boolean> {
      if (viewer?.id === ownerId) return true
      if (viewer?.username !== operator) return false
      const account = store.selectFrom('accounts').select('userId').where('userId', '=', ownerId)
      return !(await account.executeTakeFirst())
    },
  }
}
