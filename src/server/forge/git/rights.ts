import type { Collaborator } from '../../../api/contract/repos.ts'
import type { Right } from '../../../model/rights.ts'
import { type Author, audit } from '../../core/audit.ts'
import type { Repo, User } from '../../core/forge.ts'
import type { Store } from '../../store/tables.ts'

export function listCollaborators(store: Store, repoId: string): Promise<Collaborator[]> {
  return store
    .selectFrom('collaborators')
    .innerJoin('users', 'users.id', 'collaborators.userId')
    .select(['username', 'right'])
    .where('repoId', '=', repoId)
    .orderBy('username')
    .execute()
}

/** Gives a collaborator a right on a repository. `none` takes it away. */
export function setRight(
  store: Store,
  repo: Repo,
  user: User,
  right: Right,
  author: Author,
): Promise<void> {
  const key = { repoId: repo.id, userId: user.id }
  return store.transaction().execute(async (transaction) => {
    const change =
      right === 'none'
        ? transaction
            .deleteFrom('collaborators')
            .where((where) => where.and(key))
            .returning('right')
        : transaction
            .insertInto('collaborators')
            .values({ ...key, right })
            .onConflict((row) =>
              row
                .columns(['userId', 'repoId'])
                .doUpdateSet({ right })
                .where('collaborators.right', '!=', right),
            )
            .returning('right')
    const changed = await change.executeTakeFirst()
    if (!changed) return
    await audit(transaction, author, right === 'none' ? 'right.revoked' : 'right.granted', {
      user: user.username,
      target: repo.fullName,
      details: { kind: 'repo', right: changed.right },
    })
  })
}
