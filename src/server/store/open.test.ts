import { readdirSync, readFileSync } from 'node:fs'
import { sql } from 'kysely'
import { describe, expect, onTestFinished, test } from 'vitest'
import { hasPostgres, postgresFor } from '../../../test-support/databases.ts'
import { scratchFolder } from '../../../test-support/folders.ts'
import { openSession } from '../auth/credentials.ts'
import { startRegistry } from '../start.ts'
import { MIGRATIONS } from './migrations/index.ts'
import { connect, openDatabase, sqliteFileIn } from './open.ts'
import { followWrites } from './writes.ts'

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

  test('anyone’s write is seen under its id alone, also among many at once', { skip }, async () => {
    const location = await newLocation()
    const [one, other] = [await open(location), await open(location)]
    const ids = ['aaa', 'bbb', 'ccc', 'ddd']
    const users = ids.map((id) => ({ id, username: id }))
    await one.store.insertInto('users').values(users).execute()
    const writes = followWrites(one.store)
    const signIn = (...signers) =>
      other.store.transaction().execute(async (transaction) => {
        for (const user of signers) await openSession(transaction, user)
      })
    async function writtenBy(work) {
      const before = await writes.catchUp()
      await work()
      await writes.catchUp()
      return ids.filter((id) => writes.isWrittenSince(before, id))
    }

    const [a, b, c] = users
    expect(await writtenBy(() => signIn(a))).toEqual(['aaa'])
    expect(await writtenBy(() => openSession(one.store, b))).toEqual(['bbb'])
    // Opposite orders would deadlock if each write took its lock at once.
    const crossing = () => Promise.all([signIn(a, b, c), signIn(c, b, a), writes.catchUp()])
    expect(await writtenBy(crossing)).toEqual(['aaa', 'bbb', 'ccc'])
    expect(
      await writtenBy(() => one.store.deleteFrom('users').where('id', '=', 'bbb').execute()),
    ).toEqual(['bbb'])
  })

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
