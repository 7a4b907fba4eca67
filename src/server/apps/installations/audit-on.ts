import type { App } from '../../../model/app.ts'
import type { AuditAction } from '../../../model/audit.ts'
import { type Author, audit } from '../../core/audit.ts'
import type { Toggle } from '../../core/hooks.ts'
import type { Store } from '../../store/tables.ts'

/** Records a change to the installation of `app` on `target`. */
export function auditOn(
  transaction: Store,
  author: Author,
  action: AuditAction,
  { app, target }: { app: App; target: Toggle['target'] },
  more: Record<string, string | boolean> = {},
): Promise<void> {
  const isEverywhere = target.kind === 'everywhere'
  const place = isEverywhere ? { everywhere: true } : { kind: target.kind }
  return audit(transaction, author, action, {
    app: app.key,
    target: isEverywhere ? undefined : target.name,
    details: { version: app.version, ...place, ...more },
  })
}
