import type { App } from '../../../model/app.ts'
import type { TargetKind } from '../../../model/target.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { mustHold } from './held-updates.ts'

/**
 * Decides which installations move from `replaced` to `next`. Each is compared with the version
 * that it runs, so a later update can release an installation that an earlier one held. The work is
 * one statement for each version in use, however many installations there are.
 */
export async function rollOut(
  transaction: Store,
  replaced: Omit<Tables['apps'], 'key' | 'withdrawnAt'>,
  next: App,
  isPreapproved: boolean,
): Promise<void> {
  const { id: appId, revision, descriptor, updatedAt } = replaced
  const older = await transaction
    .selectFrom('heldVersions')
    .select(['revision', 'descriptor'])
    .where('appId', '=', appId)
    .execute()

  const inUse = await transaction
    .selectFrom('installations')
    .select('targetKind')
    .distinct()
    .where('appId', '=', appId)
    .execute()
  const allKinds = inUse.map(({ targetKind }) => targetKind)

  async function move(kinds: TargetKind[], from: string | null, to: string | null) {
    if (kinds.length === 0) return
    await transaction
      .updateTable('installations')
      .set({ heldRevision: to })
      .where('appId', '=', appId)
      .where('heldRevision', from ? '=' : 'is', from)
      .where('targetKind', 'in', kinds)
      .where('isAdded', '=', 1)
      .execute()
  }
  function kindsToHold(runningDescriptor: string): TargetKind[] {
    const running: App = JSON.parse(runningDescriptor)
    return isPreapproved ? [] : allKinds.filter((kind) => mustHold(kind, running, next))
  }

  await transaction
    .insertInto('heldVersions')
    .values({ revision, appId, descriptor, updatedAt })
    .execute()
  await move(kindsToHold(descriptor), null, revision)
  for (const version of older) {
    const held = kindsToHold(version.descriptor)
    const released = allKinds.filter((kind) => !held.includes(kind))
    await move(released, version.revision, null)
  }
  await dropUnusedVersions(transaction, appId)
}

/** Moves an installation to a held version, or with null to the newest. */
export async function runVersion(
  transaction: Store,
  installationId: string,
  appId: string,
  heldRevision: string | null,
): Promise<void> {
  await transaction
    .updateTable('installations')
    .set({ heldRevision })
    .where('id', '=', installationId)
    .execute()
  await dropUnusedVersions(transaction, appId)
}

async function dropUnusedVersions(transaction: Store, appId: string): Promise<void> {
  const dropped = await transaction
    .deleteFrom('heldVersions')
    .where('appId', '=', appId)
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom('installations')
            .select('installations.id')
            .where('installations.appId', '=', appId)
            .whereRef('heldRevision', '=', 'heldVersions.revision'),
        ),
      ),
    )
    .returning('revision')
    .execute()
  for (const { revision } of dropped)
    await transaction
      .updateTable('packageUses')
      .set({ endedAt: fromNow() })
      .where((where) => where.and({ appId, revision }))
      .execute()
}
