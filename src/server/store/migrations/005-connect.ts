import type { Kysely } from 'kysely'
import type { TargetKind } from '../../../model/target.ts'
import { primary, required } from './columns.ts'

export interface ConnectTables {
  /** One install of a Connect app. It begins before its installation's row, and outlasts it. */
  connections: {
    clientKey: string
    /** Null for an app that does not sign its calls. */
    sharedSecret: string | null
    /** `pending` while the app has yet to answer `installed`. */
    state: 'pending' | 'active' | 'ended'
    installationId: string | null
    appId: string
    /** The version that it was made for. */
    descriptor: string
    targetKind: TargetKind
    targetId: string
    ownerId: string
    ownerName: string
    changedAt: string
  }
}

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
