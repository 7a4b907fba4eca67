import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { sql } from 'kysely'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createCaller } from '../../../test-support/api.ts'
import { hasPostgres, postgresFor } from '../../../test-support/databases.ts'
import { scratchFolder } from '../../../test-support/folders.ts'
import { OLD_DATA, unpackOldData } from '../../../test-support/old-data.ts'
import { enterSite } from '../../../test-support/packages.ts'
import { resolveNothing } from '../../../test-support/registry.ts'
import { runOriel, storeFlags } from '../../../test-support/serving.ts'
import { embedKey } from '../auth/embedders/keys.ts'
import { startRegistry } from '../start.ts'
import { connect, IN_MEMORY, openStore, sqliteFileIn } from './setup/open.ts'

const ORIGIN = 'http://localhost:4000'
/** What the version that wrote the folder answered, at that time, and the secrets that it gave out. */
const RELEASED = JSON.parse(readFileSync(join(OLD_DATA['009'], 'answers.json'), 'utf8'))
/** These say where a repository is on the disk, which a copy changes. */
const LOCATIONS = ['fingerprint', 'witness', 'git_dir']

/** A migration drops these, which held only what can be worked out from other tables. */
const DERIVED = ['last_writes', 'app_slots', 'term_sets']

const schemaOf = (store) => sql`select name, sql from sqlite_schema order by name`.execute(store)
const rowsOf = async (store, table) =>
  (await sql`select * from ${sql.id(table)}`.execute(store.withoutPlugins())).rows

async function readTables(dataDir) {
  const { store, close } = await connect(sqliteFileIn(dataDir))
  const tables = {}
  for (const { name } of await store.introspection.getTables()) {
    if (DERIVED.includes(name)) continue
    tables[name] = (await rowsOf(store, name)).map((row) =>
      Object.fromEntries(Object.entries(row).filter(([column]) => !LOCATIONS.includes(column))),
    )
  }
  await close()
  return tables
}

function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true })
  const paths = entries.filter((entry) => entry.isFile()).map((at) => join(at.parentPath, at.name))
  return Object.fromEntries(paths.map((path) => [path.slice(folder.length), readFileSync(path)]))
}

describe.for(['SQLite', 'PostgreSQL'])('on %s', (kind) => {
  /** Starts a registry on a fixture, and checks that every row and file is still there. */
  async function open(fixture, skip) {
    skip(kind === 'PostgreSQL' && !hasPostgres, 'PostgreSQL is not installed')
    let dataDir = unpackOldData(onTestFinished, fixture)
    const tables = await readTables(dataDir)
    let database: string | undefined
    if (kind === 'PostgreSQL') {
      // A restore gives PostgreSQL the old schema, so the newer migrations run there.
      const backup = dataDir
      dataDir = scratchFolder(onTestFinished)
      database = await postgresFor(dataDir)
      const flags = storeFlags(dataDir, database)
      const { status, output } = await runOriel(onTestFinished, 'restore', backup, ...flags)
      expect(status, output).toBe(0)
    }

    // Sessions and tokens expire.
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(RELEASED.time), shouldAdvanceTime: true })
    onTestFinished(() => vi.useRealTimers())
    const options = { port: 0, publicUrl: ORIGIN, operator: 'admin', resolve: resolveNothing }
    const { port, deps, close } = await startRegistry({ ...options, dataDir, database })
    onTestFinished(() => close())

    for (const [table, rows] of Object.entries(tables)) {
      const kept = expect.arrayContaining(rows.map((row) => expect.objectContaining(row)))
      expect(await rowsOf(deps.store, table), table).toEqual(kept)
    }
    expect(filesIn(join(dataDir, 'packages'))).toEqual(filesIn(join(fixture, 'packages')))
    if (kind === 'SQLite') {
      // This fails if a migration that the folder has already had is edited.
      const fresh = await openStore(IN_MEMORY)
      onTestFinished(() => fresh.destroy())
      expect(await schemaOf(deps.store)).toEqual(await schemaOf(fresh))
    }
    return { port, tables, store: deps.store, address: `http://localhost:${port}` }
  }

  test('a data folder at migration 007 opens with all that it held', async ({ skip }) => {
    const { address } = await open(OLD_DATA['007'], skip)
    const admin = createCaller(address, { authorization: 'Bearer an-old-token' })
    const read = async (path) => (await admin.get(path)).body

    const [tab] = (await read('/modules?resource=admin/ci')).modules
    expect(tab).toMatchObject({ id: 'ci/main', label: 'Builds' })
    const frame = `resource=admin/ci&module=ci/main&installation=${tab.installation}`
    expect((await read(`/bridge/storage?${frame}&key=branch`)).value).toBe('main')
    expect((await read('/apps?q=ci')).apps).toMatchObject([{ key: 'ci', publisher: 'admin' }])
    expect(await read('/apps?product=forge')).toEqual(await read('/apps'))
    expect((await read('/apps?q=ci&product=forge')).apps).toMatchObject([{ key: 'ci' }])
    expect((await read('/apps/ci/credentials')).redirectUris).toEqual(['https://ci.example/back'])
    expect(await read('/repos/admin/ci/settings')).toMatchObject({
      isPublic: true,
      deployedApp: 'ci',
      collaborators: [{ username: 'reader', right: 'write' }],
    })
    expect((await read('/me/packages')).packages).toMatchObject([{ slug: 'pad' }])
  })

  test('a data folder at migration 009 gives the answers that it gave then', async ({ skip }) => {
    const { address, port, tables, store } = await open(OLD_DATA['009'], skip)
    const { answers, cookies, secrets } = RELEASED
    const as = (name) => createCaller(address, { cookie: cookies[name], origin: ORIGIN })
    expect(Object.keys(tables).filter((table) => tables[table].length === 0)).toEqual([])

    for (const name of Object.keys(answers)) {
      for (const [path, answer] of Object.entries(answers[name]))
        expect((await as(name).get(path)).body, `${name} ${path}`).toMatchObject(answer)
    }
    const [pad] = answers.reader['/me/packages'].packages
    const visit = await enterSite(as('reader'), pad.origin, port)
    expect((await visit('/')).body).toContain('Version 1.0.0')

    const program = createCaller(address, { authorization: `Bearer ${secrets.token}` })
    expect((await program.get('/session')).body.viewer.username).toBe('admin')
    expect(await embedKey(store, 'https://shop.example')).toBe(secrets.embedKey)
    const refreshed = await fetch(`${address}/site/oauth2/access_token`, {
      method: 'POST',
      headers: { authorization: `Basic ${btoa(`ci:${secrets.clientSecret}`)}` },
      body: new URLSearchParams({
        grant_type: 'refresh_token',
        refresh_token: secrets.refreshToken,
      }),
    })
    expect(await refreshed.json()).toMatchObject({ scope: 'account repository' })
  })
})
