import type { Kysely } from 'kysely'
import { primary, required } from './columns.ts'

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('connections')
    .addColumn('clientKey', 'text', primary)
    .addColumn('sharedSecret', 'text')
    .addColumn('state', 'text', required)
    .addColumn('installationId', 'text')
    .addColumn('appId', 'text', required)
    .addColumn('descriptor', 'text', required)
    .addColumn('targetKind', 'text', required)
    .addColumn('targetId', 'text', required)
    .addColumn('ownerId', 'text', required)
    .addColumn('ownerName', 'text', required)
    .addColumn('changedAt', 'text', required)
    .execute()

  const indexes = {
    connectionsByInstallation: ['installationId'],
    connectionsByTarget: ['targetId', 'appId'],
    connectionsByAge: ['state', 'changedAt'],
  }
  for (const [name, columns] of Object.entries(indexes))
    await schema.createIndex(name).on('connections').columns(columns).execute()
}
