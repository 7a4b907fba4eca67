import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import Database from 'libsql'
import { describe, expect, onTestFinished, test } from 'vitest'
import { hasPostgres, postgresFor, query } from '../../../test-support/databases.ts'
import { scratchFolder } from '../../../test-support/folders.ts'
import { createClone, runGit } from '../../../test-support/git.ts'
import { OLD_DATA, unpackOldData } from '../../../test-support/old-data.ts'
import { resolveNothing } from '../../../test-support/registry.ts'
import { initManaged } from '../../server/forge/git/create.ts'
import { startRegistry } from '../../server/start.ts'
import { sqliteFileIn } from '../../server/store/setup/open.ts'
import { backUp, restore } from './copy.ts'

const PACKAGE = 'packages/9941bb5280ef9e37c9730850'

const scratch = () => scratchFolder(onTestFinished)
const released = () => unpackOldData(onTestFinished, OLD_DATA['009'])

async function backupOf(dataDir, folder = scratch()) {
  await backUp({ dataDir, database: sqliteFileIn(dataDir) }, folder)
  return folder
}

async function restored(backup) {
  const folder = scratch()
  await restore(backup, folder)
  return folder
}

function execute(dataDir, statement) {
  const database = new Database(sqliteFileIn(dataDir))
  database.exec(statement)
  database.close()
}

/** Runs a server on a folder for as long as `work` takes. */
async function serving(dataDir, work = async (_) => {}, repoFolders = []) {
  const options = { port: 0, operator: 'admin', resolve: resolveNothing }
  const { deps, close } = await startRegistry({ ...options, dataDir, repoFolders })
  return work(deps).finally(close)
}

/** Moves part of a data folder to another disk, and leaves a link to it. */
function linkOut(dataDir, path) {
  const outside = join(scratch(), 'moved')
  fs.renameSync(join(dataDir, path), outside)
  fs.symlinkSync(outside, join(dataDir, path))
  return outside
}

function empty(folder) {
  fs.rmSync(folder, { recursive: true })
  fs.mkdirSync(folder)
}

async function contentsOf(dataDir) {
  const logOf = (name) => runGit(join(dataDir, 'repos/admin', name), 'log', '--all', '--patch')
  const database = new Database(sqliteFileIn(dataDir))
  const installations = database.prepare('select * from installations').all()
  database.close()
  const job = fs.readFileSync(join(dataDir, PACKAGE, 'files/job.js'), 'utf8')
  return { logs: [await logOf('ci.git'), await logOf('vault.git')], installations, job }
}

describe('links', () => {
  test('are followed at every level, by a backup and by a restore', async () => {
    const dataDir = released()
    const before = await contentsOf(dataDir)
    const levels = ['repos/admin/ci.git/objects', 'repos/admin/ci.git', 'repos/admin', 'repos']
    levels.push(PACKAGE, 'packages', 'oriel.db')

    let folder = dataDir
    for (const copy of [backupOf, restored]) {
      const disks = levels.map((path) => linkOut(folder, path))
      folder = await copy(folder)
      for (const disk of disks) fs.rmSync(disk, { recursive: true })
      expect(await contentsOf(folder)).toEqual(before)
    }
  })

  test('stay links in a package, in a work tree, and as a second name', async () => {
    const dataDir = released()
    createClone(join(dataDir, 'repos/admin/clone')).commit({ file: 'text' })
    const links = {
      [`${PACKAGE}/files/again`]: '.',
      'repos/admin/clone/nowhere': '/no/such/file',
      'repos/admin/alias.git': 'ci.git',
    }
    for (const [path, to] of Object.entries(links)) fs.symlinkSync(to, join(dataDir, path))
    const oddName = (folder) => Buffer.from(join(folder, PACKAGE, 'files/caf\xe9\n'), 'latin1')
    fs.writeFileSync(oddName(dataDir), 'odd')

    const copy = await restored(await backupOf(dataDir))
    for (const [path, to] of Object.entries(links))
      expect(fs.readlinkSync(join(copy, path))).toBe(to)
    expect(fs.readFileSync(oddName(copy), 'utf8')).toBe('odd')
    const status = await runGit(join(copy, 'repos/admin/clone'), 'status', '--short')
    expect(status.output).toBe('?? nowhere\n')
  })
})

describe('a backup fails, says why, and leaves nothing', () => {
  const dangle = (path) => (dataDir) => fs.rmSync(linkOut(dataDir, path), { recursive: true })
  const link = (to) => (dataDir) => fs.symlinkSync(to, join(dataDir, 'repos/admin/loop'))
  function loopOutside(dataDir) {
    const outside = scratch()
    link(outside)(dataDir)
    fs.symlinkSync(join(dataDir, 'repos'), join(outside, 'back'))
  }
  async function linkWorkTree(dataDir) {
    await runGit(join(dataDir, 'repos/admin/ci.git'), 'worktree', 'add', '../tree')
  }
  function spoilDatabase(dataDir) {
    const bytes = fs.readFileSync(sqliteFileIn(dataDir))
    fs.writeFileSync(sqliteFileIn(dataDir), bytes.fill(0xff, bytes.length / 2))
  }

  test.for([
    ['a dangling repos', dangle('repos'), /repos is a link to .*, which is missing/],
    ['a dangling repository', dangle('repos/admin/ci.git'), /ci.git is a link to .* missing/],
    ['a link to itself', link('loop'), /loop is a link that leads in a loop/],
    ['a link to a folder above it', link('../..'), /loop is a link that leads in a loop/],
    ['a loop through another disk', loopOutside, /back is a link that leads in a loop/],
    ['unmounted packages', (at) => empty(join(at, 'packages')), /lacks the files of the package/],
    ['a linked work tree', linkWorkTree, /tree is a work tree whose history is in another/],
    ['a damaged database', spoilDatabase, /oriel.db cannot be copied: .*(malformed|damaged)/],
  ])('with %s', async ([, spoil, cause]) => {
    const [dataDir, parent] = [released(), scratch()]
    await spoil(dataDir)
    await expect(backupOf(dataDir, join(parent, 'new/backup'))).rejects.toThrow(cause)
    expect(fs.readdirSync(parent)).toEqual([])
  })

  test.for([
    ['repos', 'the first release'],
    ['repos', 'this release'],
    ['repos/admin', 'this release'],
    ['repos/admin/ci.git', 'this release'],
  ])('with %s unmounted, in a folder of %s', async ([path, release]) => {
    const [dataDir, folder] = [released(), scratch()]
    if (release === 'this release') await serving(dataDir)
    empty(join(dataDir, path))
    const cause = /lacks repositories that its database knows: admin\/ci.*Mount their disk/
    await expect(backupOf(dataDir, folder)).rejects.toThrow(cause)
    expect(fs.readdirSync(folder)).toEqual([])
  })

  test('with a repository missing, though an unrelated one has its name', async () => {
    const [dataDir, other] = [released(), createClone(scratch())]
    await serving(dataDir)
    fs.renameSync(join(dataDir, 'repos/admin/ci.git'), join(scratch(), 'away'))
    other.commit({ unrelated: '' })
    other.git('clone', '--bare', '.', join(dataDir, 'repos/admin/ci.git'))
    await serving(dataDir, ({ forge }) => forge.findRepo('admin', 'ci'))
    await expect(backupOf(dataDir)).rejects.toThrow('that its database knows: admin/ci.')
  })

  test('with a target inside the source, or one that holds something', async () => {
    const [dataDir, other] = [released(), scratch()]
    const disk = linkOut(dataDir, 'repos')
    fs.symlinkSync(dataDir, join(other, 'alias'))
    for (const target of [join(dataDir, '..copy'), join(other, 'alias/copy'), join(disk, 'copy')]) {
      await expect(backupOf(dataDir, target)).rejects.toThrow('inside')
      expect(fs.existsSync(target)).toBe(false)
    }
    await expect(backupOf(dataDir, other)).rejects.toThrow('is not empty: it holds alias')
    expect(fs.readdirSync(other)).toEqual(['alias'])
  })
})

test('a backup leaves out a server’s own files, and names what is in --repos', async () => {
  const [dataDir, folder] = [released(), scratch()]
  for (const name of ['database.json', 'oriel.db-lock', 'oriel.db-server', 'notes.txt'])
    fs.writeFileSync(join(dataDir, name), '')
  execute(dataDir, `insert into repos (id, full_name) values ('outside', 'acme/site')`)
  const copied = await backUp({ dataDir, database: sqliteFileIn(dataDir) }, folder)
  expect(copied).toMatchObject({ packages: 2, absent: ['acme/site'] })
  const names = fs.readdirSync(folder)
  expect(names).toEqual(['backup.json', 'notes.txt', 'oriel.db', 'packages', 'repos'])
  for (const name of names) expect(fs.statSync(join(folder, name)).mode & 0o077).toBe(0)
})

test('a repository of --repos is not missed, even while its disk is unmounted', async () => {
  const [dataDir, folder] = [released(), join(scratch(), 'repos')]
  await initManaged(join(folder, 'admin/site.git'))
  await serving(dataDir, ({ forge }) => forge.findRepo('admin', 'site'), [{ folder }])
  empty(folder)
  const { absent } = await backUp({ dataDir, database: sqliteFileIn(dataDir) }, scratch())
  expect(absent).toEqual(['admin/site'])
})

test('of two backups into one folder, one is whole and the other is refused', async () => {
  const [dataDir, folder] = [released(), scratch()]
  const results = await Promise.allSettled([backupOf(dataDir, folder), backupOf(dataDir, folder)])
  expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected'])
  expect(await contentsOf(await restored(folder))).toEqual(await contentsOf(dataDir))
})

describe('a restore', () => {
  test('keeps repositories’ ids, from a moved backup and beside the original', async () => {
    const dataDir = released()
    await initManaged(join(dataDir, 'repos/admin/empty.git'))
    const idsIn = (folder) =>
      serving(folder, async ({ forge }) => (await forge.managedRepos()).map(({ id }) => id))
    const ids = await idsIn(dataDir)
    const moved = join(scratch(), 'moved')
    execFileSync('cp', ['-R', await backupOf(dataDir), moved])
    expect(ids).toHaveLength(3)
    expect(await idsIn(await restored(moved))).toEqual(ids)
  })

  test('refuses a backup that has lost or changed a file', async () => {
    const backup = await backupOf(released())
    for (const [path, content, fault] of [
      [`${PACKAGE}/files/job.js`, 'cut', 'job.js has changed'],
      ['repos/admin/ci.git/git-daemon-export-ok', undefined, 'git-daemon-export-ok is missing'],
      ['backup.json', '{"files":[', 'backup.json cannot be read'],
    ]) {
      const [file, target] = [join(backup, path), scratch()]
      const original = fs.readFileSync(file)
      if (content) fs.writeFileSync(file, content)
      else fs.rmSync(file)
      await expect(restore(backup, target)).rejects.toThrow(fault)
      expect(fs.readdirSync(target)).toEqual([])
      fs.writeFileSync(file, original)
    }
  })

  test('takes a backup that a server has run on', async () => {
    const backup = await backupOf(released())
    await serving(backup)
    expect(await contentsOf(await restored(backup))).toEqual(await contentsOf(backup))
  })

  test('takes the first release’s backup, and names a repository that it lacks', async () => {
    // That release wrote a backup as a plain data folder, which is what the fixture is.
    const backup = released()
    expect(await contentsOf(await restored(backup))).toEqual(await contentsOf(backup))
    fs.rmSync(join(backup, 'repos/admin/ci.git'), { recursive: true })
    const result = await restore(backup, scratch())
    expect(result).toMatchObject({ hadManifest: false, absent: ['admin/ci'] })
  })

  test('that fails leaves PostgreSQL empty', { skip: !hasPostgres }, async () => {
    const [backup, target] = [released(), scratch()]
    const url = await postgresFor(target)
    execute(backup, `update repo_progress set report = 'a' || char(0) || 'b'`)
    await expect(restore(backup, target, url)).rejects.toThrow('report holds text with a NUL')
    expect(await query(url, `select from pg_tables where schemaname = 'public'`)).toEqual([])
    expect(fs.readdirSync(target)).toEqual([])
  })
})
