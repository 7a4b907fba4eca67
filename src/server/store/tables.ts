import type { Kysely } from 'kysely'
import type { Right } from '../../model/rights.ts'
import type { TargetKind } from '../../model/target.ts'
import type { BridgeTables } from './migrations/002-bridge.ts'
import type { CatalogTables } from './migrations/003-catalog.ts'
import type { RemoteAppTables } from './migrations/004-remote-apps.ts'
import type { ConnectTables } from './migrations/005-connect.ts'
import type { PackageTables } from './migrations/006-packages.ts'
import type { LastWriteTables } from './migrations/008-last-writes.ts'
import type { TermSetTables } from './migrations/009-term-sets.ts'

/** Columns hold only text and integers, which every SQL dialect treats alike. Times are ISO 8601. */
export interface Tables
  extends BridgeTables,
    CatalogTables,
    ConnectTables,
    LastWriteTables,
    PackageTables,
    RemoteAppTables,
    TermSetTables {
  users: { id: string; username: string }
  credentials: {
    id: string
    kind: 'session' | 'token'
    secretHash: string
    userId: string
    name: string
    createdAt: string
    expiresAt: string | null
  }
  repos: {
    id: string
    /** Null once another repository has taken the name. */
    fullName: string | null
    /** Identifies the folder on disk, whatever it is called. */
    fingerprint: string | null
    /** A commit that the repository is known to hold. */
    witness: string | null
  }
  collaborators: { repoId: string; userId: string; right: Right }
  /** A key outlives its app, so that nobody else can publish under it. */
  appKeys: { key: string; publisherId: string }
  apps: {
    id: string
    /** In lower case: keys that differ only in case are the same key. */
    key: string
    descriptor: string
    /** Changes whenever the descriptor does. */
    revision: string
    updatedAt: string
  }
  installations: {
    id: string
    appId: string
    targetKind: TargetKind
    targetId: string
    enabled: 0 | 1
    position: number
    /** The old version that it runs until its admin accepts the newest. */
    heldRevision: string | null
  }
}

/** The database, or a transaction on it. */
export type Store = Kysely<Tables>
