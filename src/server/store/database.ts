import { CamelCasePlugin, type Dialect, Kysely } from 'kysely'
import type { Changes } from '../live/changes.ts'
import { createDriver, type Lender } from './driver.ts'
import { mendReports } from './reports.ts'
import type { Store, Tables } from './tables.ts'

/** The store, and the little else that differs from one kind of database to another. */
export interface Database {
  store: Store

  /** Begins to hear of changes. Only a server needs to. */
  listen(): Promise<Changes>
  close(): Promise<void>
}

export function createStore(language: Omit<Dialect, 'createDriver'>, lender: Lender): Store {
  return new Kysely<Tables>({
    dialect: { ...language, createDriver: () => createDriver(lender) },
    plugins: [mendReports, new CamelCasePlugin()],
  })
}
