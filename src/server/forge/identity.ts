import { randomUUID } from 'node:crypto'
import { stat } from 'node:fs/promises'
import type { Store } from '../store/tables.ts'
import type { RepoContents } from './forge.ts'
import type { RepoOnDisk } from './shelves.ts'

/**
 * Gives each repository a lasting id without writing into it.
 *
 * A folder that was seen before is the same repository under any name. A new folder under a known
 * name is the same repository only if it holds a commit that the old one did, as after a restore.
 * Anything else is new, and inherits no apps, data or collaborators.
 */
export function createIdentifier(store: Store) {
  const known = new Map<string, { fingerprint: string; id: Promise<string> }>()

  async function settle(fullName: string, fingerprint: string, contents: RepoContents) {
    const repos = store.selectFrom('repos').selectAll()
    const sameFolder = await repos.where('fingerprint', '=', fingerprint).executeTakeFirst()
    const sameName = await repos.where('fullName', '=', fullName).executeTakeFirst()
    const isRestored =
      !sameFolder && sameName?.witness && (await contents.resolve(sameName.witness))
    const id = (sameFolder ?? (isRestored ? sameName : undefined))?.id ?? randomUUID()

    const row = { fullName, fingerprint, witness: (await contents.head())?.commit ?? null }
    await store.transaction().execute(async (transaction) => {
      await transaction
        .updateTable('repos')
        .set({ fullName: null })
        .where('fullName', '=', fullName)
        .execute()
      await transaction
        .insertInto('repos')
        .values({ id, ...row })
        .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
        .execute()
    })
    return { id, witness: row.witness }
  }

  return async function identify(repo: RepoOnDisk, contents: RepoContents): Promise<string> {
    const { ino, birthtimeNs } = await stat(repo.gitDir, { bigint: true })
    const fingerprint = `${ino}:${birthtimeNs}`
    const cached = known.get(repo.fullName)
    if (cached?.fingerprint === fingerprint) return cached.id

    const id = settle(repo.fullName, fingerprint, contents).then(
      ({ id, witness }) => {
        // An empty repository is looked at again until it has a commit to be known by.
        if (!witness) known.delete(repo.fullName)
        return id
      },
      (error: unknown) => {
        known.delete(repo.fullName)
        throw error
      },
    )
    known.set(repo.fullName, { fingerprint, id })
    return id
  }
}
