import { existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { hasPostgres, postgresFor } from '../../test-support/databases.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import { createClone } from '../../test-support/git.ts'
import { descriptorXml, startPushing } from '../../test-support/pushing.ts'
import { startTestRegistry } from '../../test-support/registry.ts'
import { runOriel, storeFlags } from '../../test-support/serving.ts'
import { startSites } from '../../test-support/site.ts'
import { addListener, eventually } from '../../test-support/webhooks.ts'

const scratch = () => scratchFolder(onTestFinished)

test.for([
  { name: 'SQLite', locate: () => undefined },
  { name: 'PostgreSQL', locate: postgresFor },
])(
  'beside a server on $name, it lists, and deletes with --yes',
  async ({ name, locate }, { skip }) => {
    skip(name === 'PostgreSQL' && !hasPostgres, 'PostgreSQL is not installed')
    const dataDir = scratch()
    const database = await locate(dataDir)
    const prune = (...args) =>
      runOriel(onTestFinished, 'prune', ...args, ...storeFlags(dataDir, database))
    const { clone, asMaintainer, maintainer, onDisk, deps } = await startPushing(onTestFinished, {
      hasExamples: true,
      dataDir,
      database,
    })
    clone.commit(descriptorXml('tool'))
    await clone.push(asMaintainer('maintainer/tool'), 'main', '-o', 'public')
    await maintainer.put('/repos/maintainer/atlas/apps/tool')
    const sites = await startSites(onTestFinished)
    const ears = await addListener(maintainer, sites, 'ears', { target: 'repos/maintainer/tool' })
    const stray = join(dataDir, 'packages', 'a'.repeat(24))
    mkdirSync(stray)
    rmSync(onDisk('maintainer/tool'), { recursive: true })
    const rowCounts = () =>
      Promise.all(
        ['repos', 'apps', 'installations'].map(
          async (table) => (await deps.store.selectFrom(table).selectAll().execute()).length,
        ),
      )
    const [repos, apps, installations] = await rowCounts()

    expect((await prune()).output).toMatch(
      /^maintainer\/tool\n.*missing from.*\n.*: ears\n.*: tool\npackages\/a+\n.*\n\nNothing was deleted/,
    )
    expect([await rowCounts(), existsSync(stray)]).toEqual([[repos, apps, installations], true])

    expect((await prune('--yes')).output).toMatch(
      /Deleted maintainer\/tool[\s\S]*Deleted packages\/a/,
    )
    expect([await rowCounts(), existsSync(stray)]).toEqual([
      [repos - 1, apps - 1, installations - 2],
      false,
    ])
    await eventually(ears.types).toEqual(['activate', 'deactivate'])
  },
)

test('it keeps what is only out of sight, unless that is named', async () => {
  const [dataDir, disk] = [scratch(), scratch()]
  const folder = join(disk, 'repos')
  createClone(join(folder, 'clone')).commit({ a: '' })
  const prune = (...args) => runOriel(onTestFinished, 'prune', '--yes', '--data', dataDir, ...args)
  const first = await startTestRegistry(onTestFinished, { dataDir, repoFolders: [{ folder }] })
  await first.maintainer.put('/repos/maintainer/clone/apps/hello')
  await first.close()

  renameSync(folder, `${folder}-unmounted`)
  expect(await prune()).toEqual({ status: 1, output: expect.stringContaining('which is not here') })
  renameSync(`${folder}-unmounted`, folder)
  expect(await prune('maintainer/clone')).toEqual({
    status: 1,
    output: expect.stringContaining('maintainer/clone is not missing'),
  })

  await (await startTestRegistry(onTestFinished, { dataDir })).close()
  expect((await prune()).output).toMatch(/^maintainer\/clone[\s\S]*kept unless you name it/)
  expect((await prune('maintainer/clone')).output).toMatch(/^Deleted maintainer\/clone/)
})

test.for(['repos', 'repos/maintainer', 'repos/maintainer/atlas.git'])(
  'it keeps what is behind %s, while that is a link to a disk that is not there',
  async (path) => {
    const [dataDir, disk] = [scratch(), scratch()]
    const first = await startTestRegistry(onTestFinished, { dataDir })
    await first.maintainer.put('/repos/maintainer/atlas/apps/hello')
    await first.close()
    renameSync(join(dataDir, path), join(disk, 'unmounted'))
    symlinkSync(join(disk, 'mounted'), join(dataDir, path))

    const { output } = await runOriel(onTestFinished, 'prune', '--yes', '--data', dataDir)
    expect(output).toContain(`kept unless you name it, because ${join(dataDir, path)} is a link`)
    expect(output).not.toContain('Deleted')
  },
)
