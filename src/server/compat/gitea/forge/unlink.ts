import { sql } from 'kysely'
import { hasData } from '../../../forge/git/repo-records.ts'
import type { Store } from '../../../store/tables.ts'
import { GITEA_ISSUER, saveName } from './people.ts'
import { selectGiteaRecords } from './records.ts'

/**
 * Ends what Gitea vouched for, since nobody will ask it again. Installations and apps stay, and
 * return with a new link to the same Gitea.
 */
export function forgetGitea(store: Store): Promise<void> {
  return store.transaction().execute(async (transaction) => {
    const people = transaction
      .selectFrom('logins')
      .select('userId')
      .where('issuer', '=', GITEA_ISSUER)
    await transaction
      .updateTable('accounts')
      .set({ isOperator: 0 })
      .where('userId', 'in', people)
      .execute()
    for (const table of ['credentials', 'oauthGrants'] as const)
      await transaction.deleteFrom(table).where('userId', 'in', people).execute()

    // Oriel's own accounts get back the names that they gave up to Gitea's.
    const setAside = await transaction
      .selectFrom('users')
      .selectAll()
      .where('username', 'like', sql<string>`'%/' || id`)
      .where('id', 'not in', people)
      .execute()
    for (const { id, username } of setAside)
      await saveName(transaction, { id, username: username.slice(0, -id.length - 1) })

    for (const { id } of await selectGiteaRecords(transaction).execute()) {
      if (!(await hasData(transaction, id)))
        await transaction.deleteFrom('repos').where('id', '=', id).execute()
    }
  })
}
