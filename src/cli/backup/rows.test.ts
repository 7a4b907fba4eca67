import { expect, onTestFinished, test } from 'vitest'
import { hasPostgres, postgresFor } from '../../../test-support/databases.ts'
import { scratchFolder } from '../../../test-support/folders.ts'
import { migrate } from '../../server/store/setup/migrate.ts'
import { connect, IN_MEMORY } from '../../server/store/setup/open.ts'
import { copyFromPostgres, copyFromSqlite, untyped } from './rows.ts'

async function open(location) {
  const { store, close } = await connect(location)
  onTestFinished(close)
  // Backups of this schema have a table whose key is an integer.
  await migrate(store, '009-term-sets')
  return store
}

test('tables of many batches are copied whole, whatever their key', {
  skip: !hasPostgres,
}, async () => {
  const numbers = Array.from({ length: 450 }, (_, number) => number)
  const tables = {
    users: numbers.map((number) => ({ id: `${number}`, username: `${number}` })),
    appSlots: numbers.map((slot) => ({ slot, sortName: '', appKey: `${slot}` })),
  }
  const [first, last] = [await open(IN_MEMORY), await open(IN_MEMORY)]
  const postgres = await open(await postgresFor(scratchFolder(onTestFinished)))
  for (const [table, rows] of Object.entries(tables))
    await first.insertInto(table).values(rows).execute()

  await copyFromSqlite(untyped(first), untyped(postgres))
  await copyFromPostgres(untyped(postgres), untyped(last))
  for (const [table, rows] of Object.entries(tables))
    expect(await last.selectFrom(table).selectAll().execute()).toEqual(rows)
})
