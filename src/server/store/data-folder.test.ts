import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { sql } from 'kysely'
import Database from 'libsql'
import { expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../../test-support/api.ts'
import { scratchFolder } from '../../../test-support/folders.ts'
import { GIT_TEST_ENV } from '../../../test-support/git.ts'
import { resolveNothing } from '../../../test-support/registry.ts'
import { startRegistry } from '../start.ts'
import { IN_MEMORY, openStore } from './open.ts'

const FIXTURE = 'test-support/data-folder'

/** The fixture keeps its database and its repository as text. */
function unpackFixture() {
  const dataDir = scratchFolder(onTestFinished)
  cpSync(join(FIXTURE, 'packages'), join(dataDir, 'packages'), { recursive: true })
  const dump = readFileSync(join(FIXTURE, 'oriel.sql'), 'utf8')
  new Database(join(dataDir, 'oriel.db')).exec(`begin; ${dump} commit`)

  const cwd = join(dataDir, 'repos/admin/ci.git')
  mkdirSync(join(cwd, 'oriel'), { recursive: true })
  const input = readFileSync(join(FIXTURE, 'repos/admin/ci.fast-import'))
  execFileSync('git', ['init', '--bare', '--initial-branch=main'], { cwd, env: GIT_TEST_ENV })
  execFileSync('git', ['fast-import', '--quiet'], { cwd, env: GIT_TEST_ENV, input })
  writeFileSync(join(cwd, 'git-daemon-export-ok'), '')
  return dataDir
}

const schemaOf = (store) => sql`select name, sql from sqlite_schema order by name`.execute(store)

test('the first version’s data folder opens with all that it held', async () => {
  const options = { port: 0, operator: 'admin', resolve: resolveNothing }
  const { url, services, close } = await startRegistry({ ...options, dataDir: unpackFixture() })
  onTestFinished(() => close())
  const admin = createCaller(url, { authorization: 'Bearer an-old-token' })
  const read = async (path) => (await admin.get(path)).body

  const [tab] = (await read('/modules?resource=admin/ci')).modules
  expect(tab).toMatchObject({ id: 'ci/main', label: 'Builds' })
  const frame = `resource=admin/ci&module=ci/main&installation=${tab.installation}`
  expect((await read(`/bridge/storage?${frame}&key=branch`)).value).toBe('main')
  expect((await read('/apps?q=ci')).apps).toMatchObject([{ key: 'ci', publisher: 'admin' }])
  expect((await read('/apps/ci/credentials')).redirectUris).toEqual(['https://ci.example/back'])
  expect(await read('/repos/admin/ci/settings')).toMatchObject({
    isPublic: true,
    deployedApp: 'ci',
    collaborators: [{ username: 'reader', right: 'write' }],
  })
  expect((await read('/me/packages')).packages).toMatchObject([{ slug: 'pad' }])

  // This fails if a migration that the folder has already had is edited.
  const fresh = await openStore(IN_MEMORY)
  onTestFinished(() => fresh.destroy())
  expect(await schemaOf(services.store)).toEqual(await schemaOf(fresh))
})
