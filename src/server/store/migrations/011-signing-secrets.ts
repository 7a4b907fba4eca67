import type { Kysely } from 'kysely'

/** Lets a replaced signing secret keep signing for a while, beside the new one. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  for (const column of ['previousSigningSecret', 'previousSecretExpiresAt'])
    await schema.alterTable('appCredentials').addColumn(column, 'text').execute()
}
