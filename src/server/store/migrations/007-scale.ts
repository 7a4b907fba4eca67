import type { Kysely } from 'kysely'

/** Without these indexes, deleting a repository or an app scans each table that refers to it. */
const REFERENCES = {
  collaborators: 'repoId',
  identityGrants: 'appId',
  oauthGrants: 'appId',
  oauthTokens: 'appId',
}

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  for (const [table, column] of Object.entries(REFERENCES)) {
    await schema.createIndex(`${table}_${column}`).on(table).column(column).execute()
  }
}
