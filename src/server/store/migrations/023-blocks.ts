import type { Kysely } from 'kysely'
import { ownedBy, required } from './columns.ts'

/**
 * Lets the operator block an app, enable one everywhere, and see who enabled each. A block is on
 * the key, which outlives the app.
 */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema.alterTable('appKeys').addColumn('blockedAt', 'text').execute()
  await schema.createIndex('appKeysByBlock').on('appKeys').column('blockedAt').execute()
  await schema
    .createTable('blockReasons')
    .addColumn('appKey', 'text', (column) => ownedBy('appKeys.key')(column).primaryKey())
    .addColumn('reason', 'text', required)
    .execute()

  for (const column of ['enabledBy', 'enabledAt'])
    await schema.alterTable('installations').addColumn(column, 'text').execute()
  await schema
    .alterTable('installations')
    .addColumn('isAdded', 'integer', (column) => column.notNull().defaultTo(1))
    .execute()
}
