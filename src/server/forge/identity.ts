import { randomUUID } from 'node:crypto'
import { statSync } from 'node:fs'
import type { Store } from '../store/tables.ts'
import type { RepoContents } from './forge.ts'
import type { RepoOnDisk } from './shelves.ts'

/** Tells a folder from every other, whatever it is called. */
export function fingerprintOf(gitDir: string): string {
  const found = statSync(gitDir, { bigint: true, throwIfNoEntry: false })
  return `${found?.ino}:${found?.birthtimeNs}`
}

/**
 * Gives each repository a lasting id without writing into it.
 *
 * A folder that was seen before is the same repository under any name. A new folder under a known
 * name is the same repository only if it holds a commit that the old one did, as after a restore.
 * Anything else is new, and inherits no apps, data or collaborators.
 */
export function createIdentifier(store: Store) {
  const known = new Map<string, { fingerprint: string; settled: ReturnType<typeof settle> }>()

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
    const { fullName, gitDir } = repo
    const fingerprint = fingerprintOf(gitDir)
    const cached = known.get(fullName)
    if (cached?.fingerprint === fingerprint) {
      const { id, witness } = await cached.settled
      // An empty repository is looked at again once it has a commit to be known by.
      if (witness || !(await contents.head())) return id
    }

    const attempt = () => settle(fullName, fingerprint, contents)
    // If another process records a new folder first, the first attempt fails and the second finds it.
    const settled = attempt().catch(attempt)
    known.set(fullName, { fingerprint, settled })
    settled.catch(() => known.delete(fullName))
    return (await settled).id
  }
}
