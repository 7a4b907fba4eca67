import { once } from 'node:events'
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { expect, onTestFinished, test } from 'vitest'
import { hasPostgres, postgresFor, query } from '../../../../test-support/databases.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { OLD_DATA, unpackOldData } from '../../../../test-support/old-data.ts'
import { resolveNothing } from '../../../../test-support/registry.ts'
import { runOriel, serve } from '../../../../test-support/serving.ts'
import { prepareBundledApps } from '../../packages/bundled/prepare.ts'
import { startRegistry } from '../../start.ts'
import { checkBinding } from './binding.ts'

const scratch = () => scratchFolder(onTestFinished)
const filesIn = (folder) => readdirSync(folder, { recursive: true }).sort()

async function run(dataDir, database?, prepare?) {
  const options = { port: 0, operator: 'admin', resolve: resolveNothing, prepare }
  await (await startRegistry({ ...options, dataDir, database })).close()
}

async function expectRefusal(dataDir, database, cause) {
  const before = filesIn(dataDir)
  await expect(run(dataDir, database)).rejects.toThrow(
    new RegExp(`belongs to another database.*${cause}.*--database`),
  )
  // Looking into an SQLite file can leave its empty companions behind.
  expect(filesIn(dataDir).filter((name) => !/-(shm|wal)$/.test(name))).toEqual(
    before.filter((name) => !/-(shm|wal)$/.test(name)),
  )
}

test('a folder on PostgreSQL takes no other database, but follows its own', {
  skip: !hasPostgres,
}, async () => {
  const dataDir = scratch()
  const own = (await postgresFor(dataDir)).replace('@', ':hunter2@')
  await run(dataDir, own)
  expect(readFileSync(join(dataDir, 'database.json'), 'utf8')).not.toContain('hunter2')

  await expectRefusal(dataDir, undefined, 'last used with PostgreSQL at')
  const other = await postgresFor(scratch())
  await expectRefusal(dataDir, other, 'is empty')
  expect(await query(other, "select from pg_tables where schemaname = 'public'")).toEqual([])
  await run(scratch(), other)
  await expectRefusal(dataDir, other, 'holds another registry')

  const [name] = /test_\w+/.exec(own)
  await query(other, `alter database ${name} rename to ${name}_moved`)
  await run(dataDir, own.replace(name, `${name}_moved`))
})

test('a new folder is accepted when another server sets it up during the check', {
  skip: !hasPostgres,
}, async () => {
  const dataDir = scratch()
  const database = await postgresFor(dataDir)
  const { pathname, searchParams } = new URL(database)
  const relay = createServer()
  await once(relay.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void relay.close())
  const address = `127.0.0.1:${relay.address().port}`
  const socketPath = join(searchParams.get('host'), '.s.PGSQL.5432')
  const forward = (near) => pipeline(near, connect(socketPath), near, () => {})

  // The check has read the empty folder by the time it connects, and the relay holds it there.
  const check = checkBinding(dataDir, `postgres://oriel@${address}${pathname}?connect_timeout=90`)
  const [held] = await once(relay, 'connection')
  await run(dataDir, database, prepareBundledApps)
  relay.on('connection', forward)
  forward(held)
  await expect(check).resolves.toBeUndefined()
})

test('a folder on SQLite is refused without its file, or with another’s', async () => {
  const [dataDir, other] = [scratch(), scratch()]
  await run(dataDir)
  await run(other)
  if (hasPostgres)
    await expectRefusal(dataDir, await postgresFor(dataDir), 'last used with the SQLite')

  for (const name of readdirSync(dataDir))
    if (name.startsWith('oriel.db')) rmSync(join(dataDir, name))
  await expectRefusal(dataDir, undefined, 'is empty or missing')
  cpSync(other, dataDir, { recursive: true, filter: (path) => !path.endsWith('.json') })
  await expectRefusal(dataDir, undefined, 'holds another registry')
})

test('a folder of the first release is refused without its database, and keeps its files', async () => {
  const dataDir = unpackOldData(onTestFinished, OLD_DATA['009'])
  const packages = filesIn(join(dataDir, 'packages'))
  if (hasPostgres) await expectRefusal(dataDir, await postgresFor(dataDir), 'holds packages')
  for (const name of readdirSync(dataDir))
    if (name.startsWith('oriel.db')) rmSync(join(dataDir, name))
  await expectRefusal(dataDir, undefined, 'holds packages')

  writeFileSync(join(dataDir, 'database.json'), '')
  await run(dataDir)
  expect(filesIn(join(dataDir, 'packages'))).toEqual(packages)
})

test('a second server on SQLite is refused by the first one’s name, until that is killed', async () => {
  const dataDir = scratch()
  const first = await serve(onTestFinished, '--data', dataDir)
  const second = await runOriel(onTestFinished, 'serve', '--port', '0', '--data', dataDir)
  expect(second).toEqual({
    status: 1,
    output: expect.stringMatching(
      new RegExp(
        `Another server is using .*: process \\d+ on .*:${new URL(first.url).port}\\. Stop it`,
      ),
    ),
  })
  expect((await first.admin.post('/tokens', { name: 'works' })).status).toBe(201)

  await first.stop('SIGKILL')
  await run(dataDir)
})

test('a server starts while repos/ is a link to a disk that is not there', async () => {
  const [dataDir, mountPoint] = [scratch(), scratch()]
  mkdirSync(join(dataDir, 'packages'))
  symlinkSync(join(mountPoint, 'repos'), join(dataDir, 'repos'))
  await run(dataDir)
  expect(readdirSync(mountPoint)).toEqual([])
})

test('a server refuses what an interrupted restore has left, and adds nothing to it', async () => {
  const dataDir = scratch()
  mkdirSync(join(dataDir, 'unfinished.tmp'))
  await expect(run(dataDir)).rejects.toThrow('a restore or a backup that has not finished')
  expect(filesIn(dataDir)).toEqual(['unfinished.tmp'])
})
