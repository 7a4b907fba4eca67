import type { Generated } from 'kysely'
import type { TargetKind } from '../../../model/target.ts'
import type { JsonText } from './json-text.ts'

/** Installations and their data. */
export interface InstallationTables {
  /** The apps on each target's list, switched on or off. */
  installations: {
    id: string
    appId: string
    targetKind: TargetKind
    targetId: string
    /** The target's name at the last toggle. No other table names an embedder's resources. */
    targetName: string | null
    enabled: 0 | 1
    /** The name of whoever last switched it on. Null if Oriel itself did. */
    enabledBy: string | null
    /** Null if it was last switched on before this was recorded. */
    enabledAt: string | null
    /** 0 if no admin has added it, and it only holds the data of an app that is enabled everywhere. */
    isAdded: Generated<0 | 1>
    position: number
    /** The row of `heldVersions` that runs here until the admin accepts the newest version. */
    heldRevision: string | null
  }
  /** Why each blocked app is blocked, if the operator has said. */
  blockReasons: { appKey: string; reason: string }
  /** Replaced versions of apps, which installations with a held update still run. */
  heldVersions: {
    revision: string
    appId: string
    descriptor: JsonText
    updatedAt: string
  }
  /** The packages that each version needs. A package is kept while it has a row. */
  packageUses: {
    packageId: string
    appId: string
    revision: string
    /** When the version ceased to be listed or held. Frames that were open then still run it. */
    endedAt: string | null
  }
  /** What admins have filled in for each installation. */
  settingValues: {
    installationId: string
    key: string
    isSecret: 0 | 1
    /** JSON, which is encrypted for a secret. */
    value: string
  }
  /** The key-value data that apps keep for each installation. */
  storage: {
    installationId: string
    /** The viewer whose entry it is, or empty for a shared entry. */
    ownerId: string
    key: string
    value: JsonText
    bytes: number
    version: number
  }
  /** The last change to each key of `storage`. A deleted key keeps its row for a while. */
  storageChanges: {
    installationId: string
    ownerId: string
    key: string
    /** The page that made the change, or empty if it did not say. */
    writer: string
    /** No two changes of one installation have the same time. */
    changedAt: string
  }
  /** The apps that each user has allowed to learn who they are. */
  identityGrants: { userId: string; appId: string; grantedAt: string }
  /** What sign-in popups have left for their frames: base64 of bytes that only the two can read. */
  relayMessages: { id: string; body: string; sentAt: string }
}
