import { once } from 'node:events'
import { connect as connectSocket, createServer } from 'node:net'
import { sql } from 'kysely'
import { describe, expect, onTestFinished, test } from 'vitest'
import {
  hasPostgres,
  ownPostgres,
  postgresFor,
  query,
  sessionOn,
} from '../../../../test-support/databases.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { asText, captureLog } from '../../../../test-support/log.ts'
import { startEmptyRegistry, tabApp } from '../../../../test-support/registry.ts'
import { eventually } from '../../../../test-support/webhooks.ts'
import { connect } from '../setup/open.ts'

const TOGGLE = '/repos/maintainer/atlas/apps/notes'
const OURS = `from pg_stat_activity where application_name = 'oriel' and datname = current_database()`

const newDatabase = () => postgresFor(scratchFolder(onTestFinished))
const urlOf = (...servers) => `postgres://oriel@${servers.map(({ address }) => address)}/postgres`
const shownApps = async (caller) =>
  (await caller.get('/modules?resource=maintainer/atlas')).body.modules?.map(({ app }) => app.key)

async function start(database) {
  const registry = await startEmptyRegistry(onTestFinished, { database })
  await registry.maintainer.post('/apps', tabApp('notes'))
  return { ...registry, logged: captureLog(onTestFinished) }
}

async function open(url, onEnd = onTestFinished) {
  const database = await connect(url)
  onEnd(database.close)
  return database
}

function expectUnavailable({ status, headers }) {
  expect([status, headers.get('retry-after')]).toEqual([503, '2'])
}

describe.skipIf(!hasPostgres)('PostgreSQL', () => {
  test('reads go on while writers wait for a lock, and the writers then finish', async () => {
    const url = await newDatabase()
    const { maintainer } = await start(`${url}&lock_timeout=60000`)
    const other = await sessionOn(onTestFinished, url)
    await other('begin; lock credentials in exclusive mode')
    const writes = Array.from({ length: 15 }, (_, n) =>
      maintainer.post('/tokens', { name: `${n}` }),
    )
    await eventually(() => query(url, `select ${OURS} and wait_event_type = 'Lock'`)).toHaveLength(
      7,
    )

    for (const path of ['/health', '/apps/notes', '/tokens'])
      expect((await maintainer.get(path)).status).toBe(200)
    await other('commit')
    for (const { status } of await Promise.all(writes)) expect(status).toBe(201)
  })

  test('a lock that lasts, a full disk and a dropped transaction give 503 and the cause', async () => {
    const url = await newDatabase()
    const { maintainer, logged } = await start(`${url}&lock_timeout=100`)
    const other = await sessionOn(onTestFinished, url)
    await other('begin; lock installations in exclusive mode')
    expectUnavailable(await maintainer.put(TOGGLE))
    expect(asText(logged)).toContain('lock timeout')
    await other('commit')

    const atCommit = (statement) =>
      other(`create or replace function fail() returns trigger language plpgsql
        as $$ begin ${statement}; return null; end $$`)
    await atCommit(`raise disk_full using message = 'No space left on device'`)
    await other(`create constraint trigger fail after insert on installations initially deferred
      for each row execute function fail()`)
    expectUnavailable(await maintainer.put(TOGGLE))
    expect(asText(logged)).toContain('No space left on device')

    await atCommit('perform pg_terminate_backend(pg_backend_pid()), pg_sleep(10)')
    expectUnavailable(await maintainer.put(TOGGLE))
    expect(asText(logged)).toContain('terminating connection')
    expect(await shownApps(maintainer)).not.toContain('notes')

    await atCommit('null')
    expect((await maintainer.put(TOGGLE)).status).toBe(200)
  })

  test('a transaction that cannot be committed is never reported as done', async () => {
    const url = await newDatabase()
    const { store } = await open(url)
    const after = (mishap) =>
      store.transaction().execute(async (transaction) => {
        await sql`create table half ()`.execute(transaction)
        await mishap(transaction)
      })
    const swallowError = (transaction) => sql`select 1 / 0`.execute(transaction).catch(() => {})
    await expect(after(swallowError)).rejects.toThrow('division by zero')
    const dropConnection = async () => {
      await query(url, `select pg_terminate_backend(pid) ${OURS}`)
      await eventually(() => query(url, `select ${OURS}`)).toEqual([])
    }
    await expect(after(dropConnection)).rejects.toMatchObject({ kind: 'unreachable' })
    expect(await store.introspection.getTables()).toEqual([])
  })

  test('commits are durable and waits end, whatever the database’s defaults', async () => {
    const { store } = await open(`${await newDatabase()}&options=-c+synchronous_commit%3Doff`)
    const settings = sql`select current_setting('synchronous_commit') as commit,
      current_setting('lock_timeout') as lock`
    expect((await settings.execute(store)).rows).toEqual([{ commit: 'on', lock: '5s' }])
  })

  test('a crash and a failover give 503 in every API, and then all goes on', async () => {
    const primary = await ownPostgres(onTestFinished)
    const standby = await ownPostgres(onTestFinished, { standbyOf: primary.url })
    // The standby is named first, and gets no writes for that.
    const { maintainer, anonymous, logged, url } = await start(urlOf(standby, primary))
    await maintainer.put(TOGGLE)
    const position = async (server, kind) =>
      (await query(server.url, `select ${kind}() - '0/0' as at`))[0].at
    const written = Number(await position(primary, 'pg_current_wal_lsn'))
    await eventually(async () =>
      Number(await position(standby, 'pg_last_wal_replay_lsn')),
    ).toBeGreaterThanOrEqual(written)
    standby.crash()
    await maintainer.delete(TOGGLE)
    expect(await shownApps(maintainer)).not.toContain('notes')

    primary.crash()
    for (const path of [
      '/api/v1/health',
      '/maintainer/atlas',
      '/2.0/users/maintainer',
      '/registry',
    ])
      expectUnavailable(await anonymous.fetch(path))
    expectUnavailable(
      await anonymous.fetch('/maintainer/vault.git/info/refs?service=git-upload-pack', {
        authorization: `Basic ${btoa('maintainer:token')}`,
      }),
    )
    const body = new URLSearchParams('grant_type=client_credentials&client_id=a&client_secret=b')
    expectUnavailable(await fetch(`${url}/site/oauth2/access_token`, { method: 'POST', body }))
    expect(asText(logged)).toContain('ECONNREFUSED')

    // The standby missed the last toggle.
    standby.start()
    expect(await shownApps(maintainer)).toContain('notes')
    expectUnavailable(await maintainer.delete(TOGGLE))
    expect(asText(logged)).toContain('read-only transaction')

    standby.promote()
    expect((await maintainer.delete(TOGGLE)).status).toBe(204)
    expect(await shownApps(maintainer)).not.toContain('notes')
  })

  test('LISTEN is tried again, and connections leave a server that turns read-only', async () => {
    const first = await ownPostgres(onTestFinished)
    const second = await ownPostgres(onTestFinished, { standbyOf: first.url })
    const logged = captureLog(onTestFinished)
    let heard = 0
    ;(await (await open(urlOf(second))).listen()).subscribe(['news'], () => heard++)
    expect(asText(logged)).toContain('read-only')
    const strict = connect(`${urlOf(second)}?target_session_attrs=read-write`)
    await expect(strict).rejects.toThrow('not what target_session_attrs=read-write')

    const both = await open(urlOf(first, second))
    const changes = await both.listen()
    const port = async () => (await sql`show port`.execute(both.store)).rows[0].port
    expect(await port()).toBe(`${first.port}`)
    second.promote()
    await eventually(() => heard).toBe(1)

    await query(first.url, 'alter system set default_transaction_read_only = on')
    await query(first.url, 'select pg_reload_conf()')
    await eventually(port).toBe(`${second.port}`)
    changes.publish('news')
    await eventually(() => heard).toBe(2)
  })

  test('a server that goes silent is given up, and a slow query is not', async () => {
    const server = await ownPostgres(onTestFinished)
    const sockets = []
    const proxy = createServer((near) => {
      const far = connectSocket(server.port, '127.0.0.1')
      near.pipe(far).pipe(near)
      for (const socket of [near, far]) sockets.push(socket.on('error', () => {}))
    })
    await once(proxy.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => {
      for (const socket of sockets) socket.destroy()
      proxy.close()
    })
    const proxied = await open(urlOf({ address: `127.0.0.1:${proxy.address().port}` }))
    const direct = await open(urlOf(server))
    const slow = sql`select pg_sleep(7)`.execute(direct.store)

    for (const socket of sockets) socket.unpipe().pause()
    await expect(sql`select 1`.execute(proxied.store)).rejects.toThrow('has gone silent')
    expect((await sql`select 1`.execute(proxied.store)).rows).toHaveLength(1)
    expect((await slow).rows).toHaveLength(1)
  })
})
