import Connection from 'libsql'
import { holdsData } from './rows.ts'

interface SchemaRow {
  type: string
  name: string
  sql: string
}

const quote = (name: string) => `"${name.replaceAll('"', '""')}"`

/**
 * Copies an SQLite database that others are writing to, and counts its rows. `vacuum into` cannot
 * run in a transaction, so its copy could not be compared with the source as of the same moment.
 */
export function copySqliteFile(source: string, file: string): number {
  const copy = new Connection(file)
  const first = (query: string) => copy.prepare(query).pluck().all()[0]
  try {
    copy.exec('pragma busy_timeout = 30000; pragma foreign_keys = off')
    copy.prepare('attach ? as source').run([source])
    copy.exec('begin')
    const fault = first('pragma source.integrity_check(1)')
    if (fault !== 'ok') throw new Error(`It is damaged: ${fault}`)

    const schema = copy
      .prepare(`select * from source.sqlite_schema where name not glob 'sqlite_*' order by rowid`)
      .all() as SchemaRow[]
    const tables = schema.filter(({ type }) => type === 'table')
    for (const { name, sql } of tables)
      copy.exec(`${sql}; insert into main.${quote(name)} select * from source.${quote(name)}`)
    // The rest of the schema comes after the rows, or its triggers would fire for them.
    for (const { type, sql } of schema) if (type !== 'table') copy.exec(sql)

    let rows = 0
    for (const { name } of tables) {
      const count = (database: string) => first(`select count(*) from ${database}.${quote(name)}`)
      if (count('main') !== count('source')) throw new Error(`The copy of ${name} lacks rows.`)
      if (holdsData(name)) rows += Number(count('main'))
    }
    copy.exec('commit; detach source')
    return rows
  } finally {
    copy.close()
  }
}
