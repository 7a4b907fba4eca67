import type { Store, Tables } from '../../store/tables.ts'

/** What the store knows of a repository. */
export type RepoRecord = Tables['repos']

export const parseList = (json: string | null): string[] => JSON.parse(json ?? '[]')

/** The full names under which a restored copy of the repository may appear. */
export function namesOf({ lastName, formerNames }: RepoRecord): string[] {
  return lastName ? [lastName, ...parseList(formerNames)] : []
}

const selectRecords = (store: Store) => store.selectFrom('repos').selectAll()

export async function findByFingerprint(store: Store, fingerprints: string[]) {
  const records = await selectRecords(store).where('fingerprint', 'in', fingerprints).execute()
  return records.find(({ fingerprint }) => fingerprint === fingerprints[0]) ?? records[0]
}

/** The record that a folder had until a copy took its place. */
export function findByPreviousFingerprint(store: Store, fingerprints: string[]) {
  return selectRecords(store).where('previousFingerprint', 'in', fingerprints).executeTakeFirst()
}

/** The records that ever had `name`. Those whose latest name it is come first. */
export async function findByName(store: Store, name: string): Promise<RepoRecord[]> {
  const all = selectRecords(store).orderBy('id')
  const last = await all.where('lastName', '=', name).execute()
  const renamed = await all.where('formerNames', 'is not', null).execute()
  return [...last, ...renamed.filter(({ formerNames }) => parseList(formerNames).includes(name))]
}

/** Whether anything would be lost with a repository's record. */
export async function hasData(store: Store, id: string): Promise<boolean> {
  const found = await store
    .selectFrom('repos')
    .select('id')
    .where('id', '=', id)
    .where(({ or, exists, selectFrom }) =>
      or([
        exists(selectFrom('installations').select('targetId').where('targetId', '=', id)),
        exists(selectFrom('collaborators').select('repoId').where('repoId', '=', id)),
        exists(
          selectFrom('repoProgress')
            .select('repoId')
            .where('repoId', '=', id)
            .where('appKey', 'is not', null),
        ),
        // The properties that an app on the whole account keeps about this repository.
        exists(selectFrom('storage').select('ownerId').where('ownerId', '=', `repo:${id}`)),
      ]),
    )
    .executeTakeFirst()
  return found !== undefined
}

/**
 * Writes a record, and takes its name away from any other record. `replacedId` is the record that
 * had its fingerprint before. That record is deleted, unless it has data.
 */
export function saveRecord(store: Store, record: RepoRecord, replacedId?: string): Promise<void> {
  const { id, ...fields } = record
  return store.transaction().execute(async (transaction) => {
    const repos = transaction.updateTable('repos')
    await repos.set({ fullName: null }).where('fullName', '=', record.fullName).execute()
    if (replacedId) {
      const release = (await hasData(transaction, replacedId))
        ? repos.set({ fingerprint: null }).where('id', '=', replacedId)
        : transaction.deleteFrom('repos').where('id', '=', replacedId)
      await release.execute()
    }
    await transaction
      .insertInto('repos')
      .values(record)
      .onConflict((conflict) => conflict.column('id').doUpdateSet(fields))
      .execute()
  })
}
