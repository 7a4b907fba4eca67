import type { PluginHooks, Toggle } from '../../core/hooks.ts'
import type { Store } from '../../store/tables.ts'
import { selectInstallations, withApp } from './running.ts'

/** Switches an installation on or off, and tells the plugins if that changed anything. */
export async function setEnabled(
  hooks: PluginHooks,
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
  if (numUpdatedRows) await hooks.onToggle(transaction, toggle)
}

export async function switchOffEverywhere(
  hooks: PluginHooks,
  transaction: Store,
  appId: string,
): Promise<void> {
  const rows = await selectInstallations(transaction, { withBlocked: true })
    .leftJoin('repos', 'repos.id', 'targetId')
    .leftJoin('users', 'users.id', 'targetId')
    .select(['lastName', 'username', 'targetName'])
    .where('installations.appId', '=', appId)
    .where('enabled', '=', 1)
    .execute()
  for (const row of rows.map(withApp)) {
    // `targetName` misses renames, so it comes last. An embedder's resource has no other name.
    const name = row.lastName ?? row.username ?? row.targetName ?? ''
    const target = { kind: row.targetKind, id: row.targetId, name }
    const toggle = { installationId: row.id, appId, app: row.app, target, enabled: false }
    await setEnabled(hooks, transaction, toggle)
  }
}
