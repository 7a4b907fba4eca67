import { SqliteDialect, type SqliteStatement } from 'kysely'
import Connection from 'libsql'
import { LRUCache } from 'lru-cache'
import { createChanges } from '../live/changes.ts'
import { createStore, type Database } from './database.ts'

/** Opens or creates a file. Nothing is written to one that exists. */
export function connectToSqlite(file: string): Database {
  const connection = new Connection(file)
  connection.exec('pragma busy_timeout = 5000; pragma foreign_keys = on')
  // Preparing costs more than most queries, and its memory is outside the collector's view.
  const statements = new LRUCache<string, SqliteStatement>({
    max: 500,
    memoMethod(sql) {
      const statement = connection.prepare(sql)
      return {
        reader: statement.reader,
        all: (parameters) => statement.all(parameters),
        run: (parameters) => statement.run(parameters),
        iterate: (parameters) => statement.iterate(parameters),
      }
    },
  })
  const store = createStore(
    new SqliteDialect({
      database: { prepare: (sql) => statements.memo(sql), close: () => connection.close() },
    }),
  )

  return {
    store,

    listen: async () => createChanges(),
    close: () => store.destroy(),
  }
}
