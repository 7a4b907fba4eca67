import { type Kysely, sql } from 'kysely'
import { ownedBy, required } from './columns.ts'

/** Records which packages are in use, and which have services. */
export async function up(store: Kysely<unknown>): Promise<void> {
  const { schema } = store
  await schema
    .createTable('packageUses')
    .addColumn('packageId', 'text', ownedBy('packages.id'))
    .addColumn('appId', 'text', ownedBy('apps.id'))
    .addColumn('revision', 'text', required)
    .addPrimaryKeyConstraint('packageUsesKey', ['packageId', 'revision'])
    .execute()
  await schema.createIndex('packageUses_appId').on('packageUses').column('appId').execute()
  await schema.createIndex('packages_appKey').on('packages').column('appKey').execute()
  await schema
    .alterTable('packages')
    .addColumn('hasServices', 'integer', (column) => column.notNull().defaultTo(0))
    .execute()

  // Before this migration, both facts were only in the text of a descriptor.
  await sql`
    insert into package_uses
    select packages.id, versions.app_id, versions.revision
    from (
      select id as app_id, revision, descriptor from apps
      union all select app_id, revision, descriptor from held_versions
    ) as versions
    join apps on apps.id = versions.app_id
    join packages on packages.app_key = apps.key
    where versions.descriptor like '%/-/' || packages.id || '/%'
  `.execute(store)
  await sql`
    update packages set has_services = 1 where descriptor like '%"services":[{%'
  `.execute(store)
}
