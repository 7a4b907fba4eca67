import type { Kysely } from 'kysely'

/** A signing secret that was replaced goes on signing for a while, beside the new one. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  for (const column of ['previousSigningSecret', 'previousSecretExpiresAt'])
    await schema.alterTable('appCredentials').addColumn(column, 'text').execute()
}
