import type { App } from '../../model/app.ts'
import { newConsentItems } from '../../model/consent-items.ts'
import { incompatibilityOf, TARGET_KINDS, type TargetKind } from '../../model/target.ts'
import type { Store, Tables } from '../store/tables.ts'

/**
 * Decides which installations follow an app from `replaced` to `next`. Each is judged against the
 * version that it runs, so a later update can release one that an earlier update held. It takes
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

  async function move(kinds: TargetKind[], from: string | null, to: string | null) {
    if (kinds.length === 0) return
    await transaction
      .updateTable('installations')
      .set({ heldRevision: to })
      .where('appId', '=', appId)
      .where('heldRevision', from ? '=' : 'is', from)
      .where('targetKind', 'in', kinds)
      .execute()
  }
  const waiting = (running: string) => (isPreapproved ? [] : kindsHeld(JSON.parse(running), next))

  await transaction
    .insertInto('heldVersions')
    .values({ revision, appId, descriptor, updatedAt })
    .execute()
  await move(waiting(descriptor), null, revision)
  for (const version of older) {
    const held = waiting(version.descriptor)
    const released = TARGET_KINDS.filter((kind) => !held.includes(kind))
    await move(released, version.revision, null)
  }
  await dropUnusedVersions(transaction, appId)
}

export async function acceptUpdate(
  transaction: Store,
  installationId: string,
  appId: string,
): Promise<void> {
  await transaction
    .updateTable('installations')
    .set({ heldRevision: null })
    .where('id', '=', installationId)
    .execute()
  await dropUnusedVersions(transaction, appId)
}

/** A version that this host cannot run is held everywhere, so that the old one keeps working. */
function kindsHeld(running: App, next: App): TargetKind[] {
  if (incompatibilityOf(next)) return TARGET_KINDS
  return TARGET_KINDS.filter((kind) => newConsentItems(kind, running, next).length > 0)
}

async function dropUnusedVersions(transaction: Store, appId: string): Promise<void> {
  await transaction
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
    .execute()
}
