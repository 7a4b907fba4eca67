import { PostgresDialect } from 'kysely'
import pg from 'pg'
import { type Relay, startRelay } from '../live/relay.ts'
import { log } from '../log.ts'
import { createStore, type Database } from './database.ts'
import { SECOND } from './time.ts'

const POOL_SIZE = 10

export function connectToPostgres(connectionString: string): Database {
  const types = new pg.TypeOverrides()
  // Counts and sums would otherwise be strings here, and numbers in SQLite.
  types.setTypeParser(pg.types.builtins.INT8, Number)
  const config = {
    connectionString,
    types,
    application_name: 'oriel',
    connectionTimeoutMillis: 10 * SECOND,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10 * SECOND,
  }
  const pool = new pg.Pool({ ...config, max: POOL_SIZE })
  // A broken connection is replaced. With no listener, it would end the process.
  pool.on('error', (err) => log.warn({ err }, 'A connection to the database broke.'))
  pool.on('connect', (client) => client.on('error', () => {}))
  const store = createStore(new PostgresDialect({ pool }))
  let relay: Relay | undefined

  return {
    store,

    async listen() {
      relay = await startRelay(store, () => new pg.Client(config))
      return relay.changes
    },
    async close() {
      await relay?.stop()
      await store.destroy()
    },
  }
}
