import pg from 'pg'
import { messageOf, OrielError } from '../../../model/error.ts'
import { DatabaseFault, type FaultKind } from '../fault.ts'

/** The keys are SQLSTATE codes, or their two-character classes. */
const FAULTS: Record<string, [FaultKind, advice: string]> = {
  '08': ['unreachable', 'Oriel will connect again.'],
  '25006': ['read-only', 'Promote it, or name the primary in the database URL.'],
  '25P03': ['unreachable', 'Oriel will connect again.'],
  '40': ['busy', 'The transaction was undone, and can be made again.'],
  '53': ['failing', 'Check its memory and its limits.'],
  '53100': ['full', 'Free some space on its disk.'],
  '55P03': ['busy', 'Find who holds the lock in pg_stat_activity.'],
  '57': ['unreachable', 'Oriel will connect again.'],
  '57014': ['busy', 'See statement_timeout, and the server’s own log.'],
  '58': ['failing', 'Check its disk.'],
}

/** Errors for values that SQLite accepts and PostgreSQL does not. */
const REFUSALS: Record<string, string> = {
  '22003': 'A number is too large for the database.',
  '22P05': 'The database’s encoding lacks a character of this text. Its operator can use UTF8.',
  '54000': 'A name is too long for the database. Shorten it.',
}

/** Turns a query's error into Oriel's. One that the server did not send is a network failure. */
export function translateError(error: unknown): unknown {
  if (error instanceof DatabaseFault) return error
  if (!(error instanceof pg.DatabaseError)) {
    const message = `The connection to PostgreSQL broke: ${messageOf(error)}. Oriel will connect again.`
    return new DatabaseFault('unreachable', message, error)
  }
  const { code = '' } = error
  if (REFUSALS[code]) return new OrielError('invalid-argument', REFUSALS[code])
  const fault = FAULTS[code] ?? FAULTS[code.slice(0, 2)]
  if (!fault) return error
  const [kind, advice] = fault
  return new DatabaseFault(kind, `PostgreSQL says: ${error.message} (${code}). ${advice}`, error)
}
