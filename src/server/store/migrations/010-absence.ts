import { type Kysely, sql } from 'kysely'
import { watch } from './008-last-writes.ts'
import { primary, required } from './columns.ts'

const NEW_COLUMNS = {
  repos: ['lastName', 'formerNames', 'gitDir', 'previousFingerprint', 'roots', 'missingSince'],
  repoProgress: ['branch'],
  apps: ['withdrawnAt'],
  installations: ['targetName'],
}

/** Adds the columns that keep a repository's data and apps while its folder is missing. */
export async function up(store: Kysely<unknown>): Promise<void> {
  const { schema } = store
  await schema
    .createTable('metadata')
    .addColumn('name', 'text', primary)
    .addColumn('value', 'text', required)
    .execute()
  for (const [table, columns] of Object.entries(NEW_COLUMNS)) {
    for (const column of columns) await schema.alterTable(table).addColumn(column, 'text').execute()
  }
  for (const column of ['lastName', 'previousFingerprint'])
    await schema.createIndex(`repos_${column}`).on('repos').column(column).execute()

  await sql`
    update repos set
      last_name = full_name,
      git_dir = (select git_dir from repo_progress where repo_id = repos.id)
  `.execute(store)
  // Before this migration, only deliveries held the name of an embedder's resource.
  await sql`
    update installations set target_name = (
      select resource from deliveries join apps on apps.key = deliveries.app_key
      where apps.id = installations.app_id and installation_id = installations.id
      order by created_at desc limit 1
    )
    where not exists (select 1 from repos where id = target_id)
      and not exists (select 1 from users where id = target_id)
  `.execute(store)
  // An unchanged folder gets another id when it is recognised as a restored copy.
  await watch(store, 'repos', 'id')
}
