import { type Kysely, type RawBuilder, sql } from 'kysely'

/** Records in columns which packages are in use, and which have services. */
export async function up(store: Kysely<unknown>): Promise<void> {
  const { schema } = store
  for (const table of ['apps', 'heldVersions']) {
    await schema.alterTable(table).addColumn('packageId', 'text').execute()
    await schema.createIndex(`${table}_packageId`).on(table).column('packageId').execute()
  }
  await schema
    .alterTable('packages')
    .addColumn('hasServices', 'integer', (column) => column.notNull().defaultTo(0))
    .execute()
  await schema.createIndex('packages_appKey').on('packages').column('appKey').execute()

  // Before this migration, both facts were only in the text of a descriptor.
  await sql`
    update apps set package_id = ${packageIn('apps', sql`apps.key`)}
    where key in (select app_key from packages)
  `.execute(store)
  const keyOfHeld = sql`(select key from apps where apps.id = held_versions.app_id)`
  await sql`update held_versions set package_id = ${packageIn('held_versions', keyOfHeld)}`.execute(
    store,
  )
  await sql`update packages set has_services = 1 where descriptor like '%"services":[{%'`.execute(
    store,
  )
}

/** The app's package that a row's descriptor has as its base URL, or else links into. */
function packageIn(table: string, appKey: RawBuilder<unknown>) {
  const followedBy = (pattern: string) => sql`(
    select max(packages.id) from packages where app_key = ${appKey}
    and ${sql.ref(`${table}.descriptor`)} like '%/-/' || packages.id || ${sql.lit(pattern)}
  )`
  return sql`coalesce(${followedBy('/"%')}, ${followedBy('/%')})`
}
