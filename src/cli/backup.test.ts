import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../test-support/api.ts'
import { hasPostgres, postgresFor } from '../../test-support/databases.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import { createClone, remotesFor } from '../../test-support/git.ts'
import { cozyApp, enterSite, packagesOn } from '../../test-support/packages.ts'
import { descriptorXml } from '../../test-support/pushing.ts'
import { startTestRegistry, tabApp } from '../../test-support/registry.ts'
import { SETTINGS } from '../../test-support/remotes.ts'
import { runOriel, storeFlags } from '../../test-support/serving.ts'
import { startSites } from '../../test-support/site.ts'

const oriel = (...args) => runOriel(onTestFinished, ...args)
const scratch = () => scratchFolder(onTestFinished)

test.for([
  { name: 'SQLite', locate: () => undefined },
  { name: 'PostgreSQL', locate: postgresFor },
])('a running registry on $name is backed up and restored', async ({ name, locate }, { skip }) => {
  skip(name === 'PostgreSQL' && !hasPostgres, 'PostgreSQL is not installed')
  const [dataDir, backup, restored] = [scratch(), scratch(), scratch()]
  const [database, restoredDatabase] = [await locate(dataDir), await locate(restored)]
  const first = await startTestRegistry(onTestFinished, { dataDir, database })
  const { maintainer, url, close } = first
  const { install } = packagesOn(first, await startSites(onTestFinished))
  const notes = await install('notes', cozyApp(), 'maintainer')
  const clone = createClone(scratch())
  const remote = (await remotesFor(maintainer, url))('maintainer/tool')
  clone.commit(descriptorXml('tool', 'First'))
  await clone.push(remote, 'main', '-o', 'public')
  await maintainer.put('/repos/maintainer/tool/apps/tool')
  await maintainer.put('/repos/maintainer/vault/collaborators/contributor', { right: 'write' })
  const keeper = '/repos/maintainer/vault/apps/keeper'
  await maintainer.post('/apps', tabApp('keeper', { settings: SETTINGS }))
  await maintainer.put(keeper)
  expect((await maintainer.put(`${keeper}/settings`, { apiKey: 'k' })).body.apiKey).toBe(true)
  // The commit that the repository was known by is no longer in its history.
  clone.git('commit', '--amend', '--message', 'Rewritten')
  await clone.push(remote, '+main')

  const paths = ['/apps/tool', '/repos', '/tokens', '/repos/maintainer/tool/commits']
  paths.push(
    '/repos/maintainer/tool/apps',
    '/repos/maintainer/vault/settings',
    `${keeper}/settings`,
  )
  const stateAt = (caller) => Promise.all(paths.map(async (path) => (await caller.get(path)).body))
  const before = await stateAt(maintainer)
  expect(before.filter(({ code }) => code)).toEqual([])
  expect(await oriel('backup', backup, ...storeFlags(dataDir, database))).toMatchObject({
    status: 0,
    output: expect.stringContaining('It holds secret.key'),
  })
  await maintainer.delete('/repos/maintainer/tool')
  await close()

  const flags = storeFlags(restored, restoredDatabase)
  expect(await oriel('restore', backup, ...flags)).toMatchObject({ status: 0 })
  const again = await startTestRegistry(onTestFinished, {
    dataDir: restored,
    database: restoredDatabase,
  })
  const oldSession = createCaller(again.url, { ...maintainer.credentials, origin: again.url })
  expect(await stateAt(oldSession)).toEqual(before)
  const visit = await enterSite(oldSession, notes.url.replace(/:\d+/, `:${again.port}`))
  expect((await visit('/')).body).toContain('Version 1.0.0')

  clone.commit(descriptorXml('tool', 'Second'))
  const { output } = await clone.push(remote.replace(/:\d+\//, `:${again.port}/`), 'main')
  expect(output).toContain('is deployed')

  const taken = restoredDatabase ? storeFlags(scratch(), restoredDatabase) : flags
  expect((await oriel('restore', backup, ...taken)).output).toMatch(/not empty|already holds/)
})

test('another registry’s database is refused', { skip: !hasPostgres }, async () => {
  const [dataDir, other, copy] = [scratch(), scratch(), scratch()]
  const database = await postgresFor(other)
  await (await startTestRegistry(onTestFinished, { dataDir, database: undefined })).close()
  await (await startTestRegistry(onTestFinished, { dataDir: other, database })).close()
  const { output, status } = await oriel('backup', copy, '--data', dataDir, '--database', database)
  expect([status, output]).toEqual([1, expect.stringContaining('belongs to another database')])
  expect(readdirSync(copy)).toEqual([])
})

test('a wrong folder is named, and nothing is written', async () => {
  const empty = scratch()
  const { output, status } = await oriel('backup', join(empty, 'copy'), '--data', empty)
  expect([status, output]).toEqual([1, expect.stringContaining('holds no registry')])
  expect((await oriel('restore', empty, '--data', empty)).output).toContain('is not a backup')
  expect(readdirSync(empty)).toEqual([])
})
