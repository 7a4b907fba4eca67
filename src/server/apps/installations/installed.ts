import type { InferResult } from 'kysely'
import type { InstalledApp } from '../../../api/contract/installations.ts'
import type { TargetRef } from '../../../model/target.ts'
import type { Store } from '../../store/tables.ts'
import { selectListings, toListing } from '../catalog/catalog.ts'
import { toBlock, type WithStopped } from '../catalog/stopped.ts'
import { describeHeldUpdate } from './held-updates.ts'

/** Selects a target's apps, each with its newest version and the older one that it runs, if any. */
export function selectInstalled(store: Store, target: TargetRef, stopped: WithStopped) {
  return selectListings(store, stopped)
    .innerJoin('installations', 'installations.appId', 'apps.id')
    .leftJoin('heldVersions as held', 'held.revision', 'heldRevision')
    .leftJoin('blockReasons', 'blockReasons.appKey', 'apps.key')
    .select(['blockedAt', 'blockReasons.reason'])
    .select(['installations.id as installationId', 'enabled', 'targetKind', 'heldRevision'])
    .select(['held.descriptor as heldDescriptor', 'held.updatedAt as heldUpdatedAt'])
    .where((where) => where.and({ targetId: target.id, targetKind: target.kind }))
    .where('isAdded', '=', 1)
}

type InstalledRow = InferResult<ReturnType<typeof selectInstalled>>[number]

export function toInstalledApp(row: InstalledRow): InstalledApp {
  const app = withHeldUpdate(row)
  const blocked = toBlock(row)
  // A browser would fetch the icon from the blocked app's own site.
  return blocked ? { ...app, blocked, icon: undefined } : app
}

function withHeldUpdate(row: InstalledRow): InstalledApp {
  const { heldRevision: revision, heldDescriptor: descriptor, heldUpdatedAt: updatedAt } = row
  const newest = toListing(row)
  const enabled = row.enabled === 1
  if (!revision || !descriptor || !updatedAt) return { ...newest, enabled }

  const running = toListing({ ...row, revision, descriptor, updatedAt })
  return { ...running, enabled, update: describeHeldUpdate(row.targetKind, running, newest) }
}
