import { execFileSync } from 'node:child_process'
import fs, { cpSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone } from '../../../../test-support/git.ts'
import { startTestRegistry } from '../../../../test-support/registry.ts'
import { sweep } from '../deploy/sweep.ts'
import { fingerprintsOf } from './fingerprint.ts'

const folder = scratchFolder(afterAll)
const elsewhere = scratchFolder(afterAll)
const { maintainer, deps } = await startTestRegistry(afterAll, { repoFolders: [{ folder }] })
const WHOLE = { apps: ['hello'], collaborators: ['contributor'] }
const NONE = { apps: [], collaborators: [] }
const remove = (path) => rmSync(path, { recursive: true })
const copy = (from, to) => cpSync(from, to, { recursive: true })
let count = 0

/** A bare repository `a` of a new owner, with an app and a collaborator. `older` lacks its head. */
async function setUp({ isEmpty = false } = {}) {
  const owner = `owner${++count}`
  const at = (name, under = owner) => join(folder, under, `${name}.git`)
  const aside = (name) => join(elsewhere, `${owner}-${name}`)
  const source = createClone(aside('source'))
  if (!isEmpty) source.commit({ owner })
  source.git('clone', '--bare', '.', aside('older'))
  if (!isEmpty) source.commit({ second: '' })
  source.git('clone', '--bare', '.', at('a'))
  await maintainer.put(`/repos/${owner}/a/apps/hello`)
  await maintainer.put(`/repos/${owner}/a/collaborators/contributor`, { right: 'write' })

  async function stateOf(name, under = owner) {
    const { apps } = (await maintainer.get(`/repos/${under}/${name}/apps`)).body
    const { collaborators } = (await maintainer.get(`/repos/${under}/${name}/settings`)).body
    const { modules } = (await maintainer.get(`/modules?resource=${under}/${name}`)).body
    expect(modules.some(({ app }) => app.key === 'hello')).toBe(apps.length > 0)
    return { apps: apps.map(({ key }) => key), collaborators: collaborators.map((c) => c.username) }
  }
  function putUnrelated(gitDir) {
    const other = createClone(aside('unrelated'))
    other.commit({ unrelated: owner })
    other.git('clone', '--bare', '.', gitDir)
  }
  expect(await stateOf('a')).toEqual(WHOLE)
  return { owner, at, aside, source, git: source.git, stateOf, putUnrelated }
}

describe('a repository keeps its apps when it is restored', () => {
  test.for(
    Object.entries({
      'from a copy of its files': ({ at, aside }) => copy(aside('lost'), at('a')),
      'from a tar file': ({ at, aside }) => {
        mkdirSync(at('a'))
        const archive = execFileSync('tar', ['-cf', '-', '-C', aside('lost'), '.'])
        execFileSync('tar', ['-xf', '-', '-C', at('a')], { input: archive })
      },
      'from a copy older than any head that Oriel saw': ({ at, aside }) =>
        copy(aside('older'), at('a')),
      'from a bundle': ({ at, aside, git }) => {
        git('bundle', 'create', aside('bundle'), '--all')
        git('clone', '--mirror', aside('bundle'), at('a'))
      },
      'from a clone that has gone ahead': ({ at, source, git }) => {
        source.commit({ third: '' })
        git('clone', '--mirror', '.', at('a'))
      },
      'as a shallow clone': ({ at, source, git }) =>
        git('clone', '--bare', '--depth=1', `file://${source.folder}`, at('a')),
      'as a partial clone of an older copy': ({ at, aside, git }) => {
        git('--git-dir', aside('older'), 'config', 'uploadpack.allowFilter', 'true')
        git('clone', '--bare', '--filter=blob:none', `file://${aside('older')}`, at('a'))
      },
      'as a clone with a work tree': ({ at, git }) => git('clone', '.', at('a').slice(0, -4)),
      'by a push into an empty one, which Oriel sees first': async ({ at, git, stateOf }) => {
        git('init', '--bare', at('a'))
        expect(await stateOf('a')).toEqual(NONE)
        git('push', '--mirror', at('a'))
      },
      'under another name, and then renamed': async ({ at, git, stateOf }) => {
        git('clone', '--bare', '.', at('new'))
        expect(await stateOf('new')).toEqual(NONE)
        renameSync(at('new'), at('a'))
      },
      'after an unrelated one had its name': async ({ at, git, stateOf, putUnrelated }) => {
        putUnrelated(at('a'))
        expect(await stateOf('a')).toEqual(NONE)
        remove(at('a'))
        git('clone', '--bare', '.', at('a'))
      },
    }),
  )('%s', async ([, restore]) => {
    const repo = await setUp()
    renameSync(repo.at('a'), repo.aside('lost'))
    await restore(repo)
    expect(await repo.stateOf('a')).toEqual(WHOLE)
  })

  test('from before its history was rewritten', async () => {
    const { at, aside, source, git, stateOf } = await setUp()
    git('checkout', '--orphan', 'fresh')
    source.commit({ fresh: '' })
    git('push', '--force', at('a'), 'fresh:main')
    expect(await stateOf('a')).toEqual(WHOLE)
    remove(at('a'))
    copy(aside('older'), at('a'))
    expect(await stateOf('a')).toEqual(WHOLE)
  })

  test('beside the broken original, once that is deleted', async () => {
    const { at, aside, stateOf } = await setUp()
    renameSync(at('a'), at('broken'))
    copy(aside('older'), at('a'))
    expect([await stateOf('a'), await stateOf('broken')]).toEqual([NONE, WHOLE])
    remove(at('broken'))
    await sweep(deps)
    expect(await stateOf('a')).toEqual(WHOLE)
  })

  test('though it never had a commit', async () => {
    const { at, aside, stateOf } = await setUp({ isEmpty: true })
    remove(at('a'))
    copy(aside('older'), at('a'))
    expect(await stateOf('a')).toEqual(WHOLE)
  })
})

test.for(['copy', 'original'])(
  'a renamed repository keeps its apps from a clone at its old name, with the %s seen first',
  async (first) => {
    const { at, git, stateOf } = await setUp()
    renameSync(at('a'), at('b'))
    git('clone', '--bare', at('b'), at('a'))
    await stateOf(first === 'copy' ? 'a' : 'b')
    await sweep(deps)
    expect([await stateOf('a'), await stateOf('b')]).toEqual([NONE, WHOLE])
  },
)

test('two repositories that swap names each keep their own', async () => {
  const { at, git, stateOf } = await setUp()
  git('clone', '--bare', '.', at('b'))
  expect(await stateOf('b')).toEqual(NONE)
  renameSync(at('a'), at('c'))
  renameSync(at('b'), at('a'))
  renameSync(at('c'), at('b'))
  expect([await stateOf('a'), await stateOf('b')]).toEqual([NONE, WHOLE])
})

test('an original that returns takes its apps back from the copy that stood in', async () => {
  const { at, aside, git, stateOf } = await setUp()
  renameSync(at('a'), aside('away'))
  git('clone', '--bare', '.', at('a'))
  expect(await stateOf('a')).toEqual(WHOLE)
  renameSync(aside('away'), at('b'))
  expect([await stateOf('b'), await stateOf('a')]).toEqual([WHOLE, NONE])
})

test('a fork gets nothing when the original goes, nor does a former owner', async () => {
  const { owner, at, git, stateOf } = await setUp()
  git('clone', '--bare', '.', at('fork'))
  mkdirSync(join(folder, `${owner}-heir`))
  renameSync(at('a'), at('a', `${owner}-heir`))
  expect(await stateOf('a', `${owner}-heir`)).toEqual(WHOLE)
  remove(at('a', `${owner}-heir`))
  git('clone', '--bare', '.', at('a'))
  await sweep(deps)
  expect([await stateOf('fork'), await stateOf('a')]).toEqual([NONE, NONE])
})

test('a copy that has apps of its own keeps those, and nothing is lost', async () => {
  const { owner, at, aside, git, stateOf } = await setUp()
  git('clone', '--bare', '.', at('b'))
  await maintainer.put(`/repos/${owner}/b/collaborators/contributor`, { right: 'read' })
  renameSync(at('a'), aside('away'))
  renameSync(at('b'), at('a'))
  await sweep(deps)
  expect(await stateOf('a')).toEqual({ ...WHOLE, apps: [] })
  renameSync(aside('away'), at('b'))
  expect(await stateOf('b')).toEqual(WHOLE)
})

test('an unrelated repository gets nothing, even in the very same folder', async () => {
  const { at, stateOf, putUnrelated } = await setUp()
  for (const name of readdirSync(at('a'))) remove(join(at('a'), name))
  putUnrelated(at('a'))
  expect(await stateOf('a')).toEqual(NONE)
})

test('an unrelated repository gets nothing where inodes are reused and have no time of birth', async () => {
  const { lstatSync } = fs
  const spy = vi.spyOn(fs, 'lstatSync').mockImplementation((path, options) => {
    const stats = lstatSync(path, options)
    return options?.bigint ? Object.assign(stats, { ino: 1n, birthtimeNs: 0n }) : stats
  })
  syncBuiltinESMExports()
  onTestFinished(() => {
    spy.mockRestore()
    syncBuiltinESMExports()
  })
  const { at, aside, stateOf, putUnrelated } = await setUp()
  expect(fingerprintsOf(at('a'))[0]).toBe('1:0')

  renameSync(at('a'), aside('lost'))
  putUnrelated(at('a'))
  expect(await stateOf('a')).toEqual(NONE)
  remove(at('a'))
  renameSync(aside('lost'), at('a'))
  expect(await stateOf('a')).toEqual(WHOLE)
})

test('a link is a second name for one repository', async () => {
  const { owner, at, stateOf } = await setUp()
  symlinkSync(at('a'), at('link'))
  expect(await stateOf('link')).toEqual(WHOLE)
  const records = deps.store.selectFrom('repos').select('fullName')
  expect(await records.where('lastName', 'like', `${owner}/%`).execute()).toEqual([
    { fullName: `${owner}/a` },
  ])
})

test('a record of the first release follows a rename made before the upgrade', async () => {
  const { owner, at, stateOf } = await setUp()
  await deps.store
    .updateTable('repos')
    .set({ fingerprint: fingerprintsOf(at('a'))[1], roots: null, gitDir: null })
    .where('fullName', '=', `${owner}/a`)
    .execute()
  renameSync(at('a'), at('b'))
  expect(await stateOf('b')).toEqual(WHOLE)
})
