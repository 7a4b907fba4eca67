import type { Author } from '../../core/audit.ts'
import type { PluginHooks, Toggle } from '../../core/hooks.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store } from '../../store/tables.ts'
import { selectEnabledOf, withApp } from './running.ts'

/** Switches an installation on or off, and tells the plugins. Returns whether it changed anything. */
export async function setEnabled(
  hooks: PluginHooks,
  transaction: Store,
  toggle: Toggle,
  admin?: Author,
): Promise<boolean> {
  const enabled = toggle.enabled ? 1 : 0
  const record = toggle.enabled && { enabledBy: admin?.username ?? null, enabledAt: fromNow() }
  const { numUpdatedRows } = await transaction
    .updateTable('installations')
    .set({ enabled, targetName: toggle.target.name, ...record })
    .where('id', '=', toggle.installationId)
    .where('enabled', '!=', enabled)
    .executeTakeFirst()
  if (numUpdatedRows) await hooks.onToggle(transaction, toggle)
  return numUpdatedRows > 0
}

export async function switchOffAll(
  hooks: PluginHooks,
  transaction: Store,
  appId: string,
): Promise<void> {
  for (const row of (await selectEnabledOf(transaction, appId).execute()).map(withApp)) {
    const target = { kind: row.targetKind, id: row.targetId, name: row.name }
    const toggle = { installationId: row.id, appId, app: row.app, target, enabled: false }
    await setEnabled(hooks, transaction, toggle)
  }
}
