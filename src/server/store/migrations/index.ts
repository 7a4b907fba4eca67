import type { Migration } from 'kysely'
import * as registry from './001-registry.ts'

/** A released migration is never edited: a change to the schema is the next number. */
export const MIGRATIONS: Record<string, Migration> = {
  '001-registry': registry,
}
