import { randomInt } from 'node:crypto'
import type { AuditAction } from '../../model/audit.ts'
import { toStorable } from '../../model/storable.ts'
import { fromNow } from '../lib/time.ts'
import type { Store } from '../store/tables.ts'
import type { User } from './forge.ts'

/** At three bytes a character, this still fits an entry of a PostgreSQL index. */
const MAX_TEXT_LENGTH = 800
const ID_LENGTH = 46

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
      actor: author && toLogged(author.username),
      action,
      appKey: app && toLogged(app.toLowerCase()),
      username: user && toLogged(user),
      target: target && toLogged(target),
      details: JSON.stringify(details, (_, value) =>
        typeof value === 'string' ? toLogged(value) : value,
      ),
    })
    .execute()
}

/** A name as the log has it. Odd text is mended and never refused, or the change would fail too. */
export const toLogged = (text: string) => toStorable(text.slice(0, MAX_TEXT_LENGTH))

/** The lowest and the highest id that an entry from the millisecond `at` can have. */
export function idsAt(at: string): { first: string; last: string } {
  const time = digitsOf(at)
  return { first: time.padEnd(ID_LENGTH, '0'), last: time.padEnd(ID_LENGTH, '9') }
}

export const isEntryId = (text: string) => text.length === ID_LENGTH && /^\d+$/.test(text)

/**
 * The process's clock orders the entries of one millisecond, and the random part keeps processes
 * apart. An id has only digits, and always as many, since every collation sorts such text alike.
 */
function newId(at: string): string {
  const nanoseconds = String(process.hrtime.bigint()).padStart(20, '0')
  return digitsOf(at) + nanoseconds + String(randomInt(1e9)).padStart(9, '0')
}

const digitsOf = (at: string) => at.replace(/\D/g, '')
