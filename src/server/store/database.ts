import { CamelCasePlugin, type Dialect, Kysely } from 'kysely'
import type { Changes } from './changes.ts'
import { type ConnectionPool, createDriver } from './driver.ts'
import { sanitizeReports } from './reports.ts'
import type { Store, Tables } from './tables.ts'

/** The store, and the few other things that differ between SQLite and PostgreSQL. */
export interface Database {
  store: Store
  /** Starts listening for changes. It is also needed to publish any. */
  listen(): Promise<Changes>
  close(): Promise<void>
}

export function createStore(dialect: Omit<Dialect, 'createDriver'>, pool: ConnectionPool): Store {
  return new Kysely<Tables>({
    dialect: { ...dialect, createDriver: () => createDriver(pool) },
    plugins: [sanitizeReports, new CamelCasePlugin()],
  })
}
