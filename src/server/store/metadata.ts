import type { Store, Tables } from './tables.ts'

type Name = Tables['metadata']['name']

export async function readMetadata(store: Store, name: Name): Promise<string | undefined> {
  const row = store.selectFrom('metadata').select('value').where('name', '=', name)
  return (await row.executeTakeFirst())?.value
}

/** Writes only if the value differs, so that a server can start on a read-only database. */
export async function writeMetadata(store: Store, name: Name, value: string): Promise<void> {
  if ((await readMetadata(store, name)) === value) return
  await store
    .insertInto('metadata')
    .values({ name, value })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ value }))
    .execute()
}
