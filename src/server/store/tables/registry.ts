import type { AuditAction } from '../../../model/audit.ts'
import type { JsonText } from './json-text.ts'

/** The registry itself. */
export interface RegistryTables {
  /** Facts about the whole registry, such as the id that ties the database to its data folder. */
  metadata: {
    name:
      | 'databaseId'
      | 'repoFolders'
      | 'policy'
      | 'lastStart'
      | 'bundledApps'
      | 'giteaSwept'
      | 'giteaDelivery'
    value: string
  }
  /** Who changed what. It holds names and no ids, so that an entry outlives what it is about. */
  auditEntries: {
    /** Starts with the time, so that ids sort in the order of the changes. */
    id: string
    at: string
    /** Null for a command on the server, or for Oriel itself. */
    actor: string | null
    action: AuditAction
    appKey: string | null
    username: string | null
    target: string | null
    details: JsonText
  }
  /** The keys that sign identity tokens, and the keys shared with embedding products. */
  signingKeys: { purpose: string; privateJwk: JsonText }
}
