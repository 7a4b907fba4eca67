import { spawnSync } from 'node:child_process'
import { openSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { sql } from 'kysely'
import Connection from 'libsql'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { asText, captureLog } from '../../../../test-support/log.ts'
import { startEmptyRegistry, tabApp } from '../../../../test-support/registry.ts'
import { connect, openDatabase, sqliteFileIn } from '../setup/open.ts'

const TOGGLE = '/repos/maintainer/atlas/apps/notes'

function otherProgram(file) {
  const connection = new Connection(file)
  onTestFinished(() => void connection.close())
  return connection
}

async function start(dataDir = scratchFolder(onTestFinished)) {
  const registry = await startEmptyRegistry(onTestFinished, { dataDir, database: undefined })
  await registry.maintainer.post('/apps', tabApp('notes'))
  await registry.maintainer.put(TOGGLE)
  const other = otherProgram(sqliteFileIn(dataDir))
  const tokenNames = () =>
    other.prepare(`select name from credentials where kind = 'token'`).pluck().all().sort()
  return { ...registry, other, tokenNames }
}

test('writes wait for another program’s lock, and reads go on meanwhile', async () => {
  const { maintainer, other, tokenNames, dataDir } = await start()
  other.exec('begin immediate')
  // The first reads before it writes, and the second has no transaction.
  const writes = [maintainer.delete(TOGGLE), maintainer.post('/tokens', { name: 'waited' })]
  await sleep(200)
  for (const path of ['/health', '/apps/notes', '/modules?resource=maintainer/atlas'])
    expect((await maintainer.get(path)).status).toBe(200)
  await (await openDatabase(sqliteFileIn(dataDir))).close()
  other.exec('commit')

  expect((await Promise.all(writes)).map(({ status }) => status)).toEqual([204, 201])
  expect(tokenNames()).toEqual(['waited'])
})

test('a lock that lasts gives 503, and later writes are stored', async () => {
  const { maintainer, other, tokenNames } = await start()
  const logged = captureLog(onTestFinished)
  other.exec('begin immediate')
  const writes = [maintainer.delete(TOGGLE), maintainer.post('/tokens', { name: 'refused' })]
  for (const { status, headers, body } of await Promise.all(writes)) {
    expect([status, headers.get('retry-after'), body.code]).toEqual([503, '2', 'unavailable'])
    expect(body.detail).toContain('busy')
  }
  expect(asText(logged)).toMatch(/database is locked.*Another program/)
  other.exec('commit')

  expect((await maintainer.delete(TOGGLE)).status).toBe(204)
  expect((await maintainer.post('/tokens', { name: 'later' })).status).toBe(201)
  expect(tokenNames()).toEqual(['later'])
})

test('a read that met a lock leaves neither a lock nor a stale view behind', async () => {
  const file = sqliteFileIn(scratchFolder(onTestFinished))
  const other = otherProgram(file)
  other.exec('create table notes (text)')
  const { store, close } = await connect(file)
  onTestFinished(close)
  const read = async () => (await sql`select text from notes`.execute(store)).rows
  await read()

  other.exec(`begin exclusive; insert into notes values ('one')`)
  const reading = read()
  await sleep(20)
  other.exec('commit')
  expect(await reading).toEqual([{ text: 'one' }])
  other.exec(`update notes set text = 'two'`)
  expect(await read()).toEqual([{ text: 'two' }])
})

async function openNotes() {
  const { store, close } = await openDatabase(sqliteFileIn(scratchFolder(onTestFinished)))
  onTestFinished(close)
  await sql`create table notes (text, user text references users deferrable initially deferred)`.execute(
    store,
  )
  const add = (to, text, user = null) =>
    sql`insert into notes values (${text}, ${user})`.execute(to)
  const texts = async () => (await sql`select text from notes`.execute(store)).rows
  return { store, add, texts }
}

test('a commit that fails is reported, and keeps nothing', async () => {
  const { store, add, texts } = await openNotes()
  const inTransaction = store.transaction().execute((to) => add(to, 'lost', 'nobody'))
  await expect(inTransaction).rejects.toThrow('FOREIGN KEY')
  await expect(add(store, 'lost', 'nobody')).rejects.toThrow('FOREIGN KEY')
  await add(store, 'kept')
  expect(await texts()).toEqual([{ text: 'kept' }])
  expect((await sql`pragma synchronous`.execute(store)).rows).toEqual([{ synchronous: 2 }])
})

test('a transaction that runs out of space says so, and cannot go on by halves', async () => {
  const { store, add, texts } = await openNotes()
  await sql`pragma max_page_count = 1`.execute(store)
  const writing = store.transaction().execute(async (to) => {
    await sql`insert into users values (${'x'.repeat(500_000)}, 'big')`.execute(to).catch(() => {})
    await add(to, 'second half')
  })
  await expect(writing).rejects.toThrow(/disk is full.*Free some space/)
  expect(await texts()).toEqual([])
})

function smallDisk(skip) {
  const folder = scratchFolder(onTestFinished)
  const { status } = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=16m', 'tmpfs', folder])
  if (status !== 0) skip('This user may not mount a tmpfs.')
  onTestFinished(() => void spawnSync('umount', ['--lazy', folder]))
  const filler = join(folder, 'filler')
  const fill = () => expect(() => writeFileSync(filler, Buffer.alloc(2 ** 25))).toThrow('ENOSPC')
  return { folder, filler, fill }
}

test('a full disk gives 503 and its cause, until there is space again', async ({ skip }) => {
  const { folder, filler, fill } = smallDisk(skip)
  const { maintainer, other, tokenNames } = await start(folder)
  const logged = captureLog(onTestFinished)
  // The log's file would have room for a few more writes.
  other.exec('pragma wal_checkpoint(truncate)')
  fill()

  const writes = [maintainer.delete(TOGGLE), maintainer.post('/tokens', { name: 'refused' })]
  for (const { status, body } of await Promise.all(writes))
    expect([status, body.detail]).toEqual([503, expect.stringContaining('out of space')])
  expect(asText(logged)).toContain('disk is full')
  expect(asText(logged)).not.toContain('rollback')
  expect((await maintainer.get('/apps/notes')).status).toBe(200)

  rmSync(filler)
  expect((await maintainer.post('/tokens', { name: 'later' })).status).toBe(201)
  expect(tokenNames()).toEqual(['later'])
})

test('a log on a full disk neither ends a process nor keeps it from ending', ({ skip }) => {
  const { folder, filler, fill } = smallDisk(skip)
  const file = join(folder, 'log')
  const stdio = ['ignore', 'ignore', openSync(file, 'a')]
  fill()
  const run = (then) => {
    const script = `import { log } from '${new URL('../../../../dist/server/lib/log.js', import.meta.url)}'
      import { rmSync, statSync } from 'node:fs'
      log.error('It is full.')
      setTimeout(() => { ${then} }, 100)`
    const options = { stdio, timeout: 30_000 }
    return spawnSync(process.execPath, ['--input-type=module', '-e', script], options).status
  }

  expect(run('')).toBe(0)
  const untilLogged = `setInterval(() => statSync('${file}').size && process.exit(), 20)`
  expect(run(`rmSync('${filler}'); ${untilLogged}`)).toBe(0)
  expect(readFileSync(file, 'utf8')).toContain('It is full.')
})
