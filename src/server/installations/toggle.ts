import type { Enabling, Handshake, Toggle } from '../capability.ts'
import type { Services } from '../services.ts'
import type { Store } from '../store/tables.ts'
import { selectInstallations, withApp } from './running.ts'

/** Lets the capability that speaks for an app's server ask it first. */
export async function shakeHands(
  { capabilities }: Services,
  enabling: Enabling,
): Promise<Handshake | undefined> {
  for (const capability of capabilities) {
    const handshake = await capability.beforeEnable?.(enabling)
    if (handshake) return handshake
  }
  return undefined
}

/** Flips an installation, and tells the capabilities if that changed anything. */
export async function setEnabled(
  { capabilities }: Services,
  transaction: Store,
  toggle: Toggle,
): Promise<void> {
  const enabled = toggle.enabled ? 1 : 0
  const { numUpdatedRows } = await transaction
    .updateTable('installations')
    .set({ enabled, targetName: toggle.target.name })
    .where('id', '=', toggle.installationId)
    .where('enabled', '!=', enabled)
    .executeTakeFirst()
  if (!numUpdatedRows) return
  for (const capability of capabilities) await capability.onToggle?.(transaction, toggle)
}

export async function switchOffEverywhere(
  services: Services,
  transaction: Store,
  appId: string,
): Promise<void> {
  const rows = await selectInstallations(transaction)
    .leftJoin('repos', 'repos.id', 'targetId')
    .leftJoin('users', 'users.id', 'targetId')
    .select(['lastName', 'username', 'targetName'])
    .where('installations.appId', '=', appId)
    .where('enabled', '=', 1)
    .execute()
  for (const row of rows.map(withApp)) {
    // The first two follow a rename. An embedder's resource has only the third.
    const name = row.lastName ?? row.username ?? row.targetName ?? ''
    await setEnabled(services, transaction, {
      installationId: row.id,
      appId,
      app: row.app,
      target: { kind: row.targetKind, id: row.targetId, name },
      enabled: false,
    })
  }
}
