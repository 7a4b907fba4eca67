import { randomBytes } from 'node:crypto'
import type { AuditAction } from '../../model/audit.ts'
import { fromNow } from '../lib/time.ts'
import type { Store } from '../store/tables.ts'
import type { User } from './forge.ts'

/** Who made a change. Undefined for a command on the server, or for Oriel itself. */
export type Author = Pick<User, 'username'> | undefined

interface AuditSubject {
  /** The app's key. */
  app?: string
  /** The name of the user whom the change is about. */
  user?: string
  /** The name of the resource or the account where it happened. */
  target?: string
  /** Never a secret, a setting's value, or a URL, which may have a password in it. */
  details?: Record<string, string | number | boolean | undefined>
}

/** Records a change. Pass the transaction that makes it, so that neither exists without the other. */
export async function audit(
  transaction: Store,
  author: Author,
  action: AuditAction,
  { app, user, target, details = {} }: AuditSubject = {},
): Promise<void> {
  const at = fromNow()
  await transaction
    .insertInto('auditEntries')
    .values({
      id: newId(at),
      at,
      actor: author?.username,
      action,
      appKey: app?.toLowerCase(),
      username: user,
      target,
      details: JSON.stringify(details),
    })
    .execute()
}

/** The process's clock orders the entries of one millisecond. The random part keeps processes apart. */
function newId(at: string): string {
  const nanoseconds = process.hrtime.bigint().toString(16).padStart(16, '0')
  return at.replace(/\D/g, '') + nanoseconds + randomBytes(4).toString('hex')
}
