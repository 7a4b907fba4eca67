import { readdirSync, readFileSync } from 'node:fs'
import { sql } from 'kysely'
import { describe, expect, onTestFinished, test } from 'vitest'
import { hasPostgres, postgresFor } from '../../../../test-support/databases.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { startRegistry } from '../../start.ts'
import { MIGRATIONS } from '../migrations/index.ts'
import { connect, openDatabase, sqliteFileIn } from './open.ts'

const FROM_THE_FUTURE = sql`insert into kysely_migration values ('999-later', '2099-01-01')`

describe.for([
  { name: 'SQLite', locate: sqliteFileIn, skip: false },
  { name: 'PostgreSQL', locate: postgresFor, skip: !hasPostgres },
])('on $name', ({ locate, skip }) => {
  async function open(location) {
    const database = await openDatabase(location)
    onTestFinished(() => database.close())
    return database
  }
  const newLocation = () => locate(scratchFolder(onTestFinished))

  test('a migration that fails leaves nothing of itself', { skip }, async () => {
    const location = await newLocation()
    await open(location)
    MIGRATIONS['998-broken'] = {
      async up(store) {
        await sql`create table half (id text)`.execute(store)
        throw new Error('The disk is full.')
      },
    }
    onTestFinished(() => void delete MIGRATIONS['998-broken'])
    await expect(openDatabase(location)).rejects.toThrow('disk is full')

    delete MIGRATIONS['998-broken']
    const { store } = await open(location)
    expect((await store.introspection.getTables()).map(({ name }) => name)).not.toContain('half')
  })

  test('a database from a newer Oriel is refused', { skip }, async () => {
    const location = await newLocation()
    await FROM_THE_FUTURE.execute((await open(location)).store)
    await expect(openDatabase(location)).rejects.toThrow(/newer Oriel.*999-later/)
  })
})

test('refusing a newer data folder changes no byte of it', async () => {
  const dataDir = scratchFolder(onTestFinished)
  const file = sqliteFileIn(dataDir)
  const { store, close } = await connect(file)
  await sql`create table kysely_migration (name text, timestamp text)`.execute(store)
  await FROM_THE_FUTURE.execute(store)
  await close()
  const before = readFileSync(file)

  await expect(startRegistry({ port: 0, dataDir, operator: 'admin' })).rejects.toThrow('newer')
  expect(readdirSync(dataDir)).toEqual(['oriel.db'])
  expect(readFileSync(file).equals(before)).toBe(true)
})
