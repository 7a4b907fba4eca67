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
import type { AbsenceTables } from './migrations/010-absence.ts'
import type { AccountTables } from './migrations/012-accounts.ts'

/** Columns hold only text and integers, which every SQL dialect treats alike. Times are ISO 8601. */
export interface Tables
  extends AbsenceTables,
    AccountTables,
    BridgeTables,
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
    /** The name under which it was last seen, even if that is taken. */
    lastName: string | null
    /** A JSON array of the names that it had before that. */
    formerNames: string | null
    /** Where it was last seen. */
    gitDir: string | null
    /** Identifies the folder on disk, whatever it is called. */
    fingerprint: string | null
    /** The folder that a copy took the place of, and which may yet come back. */
    previousFingerprint: string | null
    /** The last head that it was seen with. */
    witness: string | null
    /** A JSON array of the first commits of its history, which older copies hold too. */
    roots: string | null
    missingSince: string | null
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
    /** Set while it is out of the catalog and off every page, but keeps its installations. */
    withdrawnAt: string | null
  }
  installations: {
    id: string
    appId: string
    targetKind: TargetKind
    targetId: string
    /** The target's name at the last toggle. No other table names an embedder's resources. */
    targetName: string | null
    enabled: 0 | 1
    position: number
    /** The old version that it runs until its admin accepts the newest. */
    heldRevision: string | null
  }
}

/** The database, or a transaction on it. */
export type Store = Kysely<Tables>
