import type { Kysely } from 'kysely'

/** Lets an account be a further operator, or be disabled. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .alterTable('accounts')
    .addColumn('isOperator', 'integer', (column) => column.notNull().defaultTo(0))
    .execute()
  await schema.alterTable('accounts').addColumn('disabledAt', 'text').execute()
}
