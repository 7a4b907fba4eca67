import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone } from '../../../../test-support/git.ts'
import { startEmptyRegistry } from '../../../../test-support/registry.ts'

async function start(allPublic = true) {
  const folder = scratchFolder(onTestFinished)
  const registry = await startEmptyRegistry(onTestFinished, {
    repoFolders: [{ folder, allPublic }],
  })
  return { ...registry, folder, clone: (name, branch?) => createClone(join(folder, name), branch) }
}

test('flat clones are the operator’s, owner/name.git folders their owner’s, and both are private', async () => {
  const { clone, folder, maintainer, anonymous } = await start(false)
  const flat = clone('flat')
  flat.commit({ a: '' })
  flat.git('clone', '--bare', '.', join(folder, 'team/tool.git'))
  const names = async (caller) =>
    (await caller.get('/repos')).body.repos.map(({ fullName }) => fullName)

  expect(await names(maintainer)).toContain('maintainer/flat')
  expect(await names(anonymous)).toEqual(['contributor/field-notes', 'maintainer/atlas'])
  expect((await anonymous.get('/profiles/team/repos')).body.repos).toEqual([])

  cpSync(join(flat.folder, 'a'), join(folder, 'team/tool.git/git-daemon-export-ok'))
  expect(await names(anonymous)).toContain('team/tool')
})

describe('the head', () => {
  test('of an empty repository is null, with no commits or files', async () => {
    const { clone, anonymous } = await start()
    clone('empty')
    expect((await anonymous.get('/repos/maintainer/empty')).body.head).toBeNull()
    expect((await anonymous.get('/repos/maintainer/empty/commits')).body.commits).toEqual([])
    expect((await anonymous.get('/repos/maintainer/empty/files')).body.entries).toEqual([])
  })

  test('may be a branch of any name, detached, or a branch that was never made', async () => {
    const { clone, anonymous } = await start()
    const { git, commit } = clone('r', 'release/größe')
    const first = commit({ 'a.txt': 'one' })
    const second = commit({ 'a.txt': 'two' })
    const head = async () => (await anonymous.get('/repos/maintainer/r')).body.head

    expect(await head()).toEqual({ branch: 'release/größe', commit: second })
    expect(await (await anonymous.fetch('/maintainer/r/raw/release/größe/a.txt')).text()).toBe(
      'two',
    )
    git('checkout', '--detach', first)
    expect(await head()).toEqual({ branch: null, commit: first })
    git('symbolic-ref', 'HEAD', 'refs/heads/unborn')
    expect(await head()).toEqual({ branch: 'release/größe', commit: second })
  })
})

test('odd file names and commit messages come through as they are', async () => {
  const { clone, anonymous } = await start()
  const name = '--odd "näme" #1?%.txt'
  clone('my repo').commit({ [name]: 'text', 'dir/x': '' }, '<b>Subject</b> %s')

  expect((await anonymous.get('/repos/maintainer/my%20repo/files')).body.entries).toEqual([
    { name: 'dir', type: 'directory', size: null },
    { name, type: 'file', size: 4 },
  ])
  expect(
    await (
      await anonymous.fetch(`/maintainer/my%20repo/raw/main/${encodeURIComponent(name)}`)
    ).text(),
  ).toBe('text')
  expect((await anonymous.get('/repos/maintainer/my%20repo/commits')).body.commits[0].subject).toBe(
    '<b>Subject</b> %s',
  )
})

test('raw files keep their bytes, and can never act as a page of the host', async () => {
  const { clone, anonymous } = await start()
  const bytes = Buffer.from([0, 255, 13, 10, 128])
  const hash = clone('r').commit({ 'a.bin': bytes, 'a.js': '', 'a.html': '<script></script>' })
  const raw = (file) => anonymous.fetch(`/maintainer/r/raw/${hash.slice(0, 12)}/${file}`)

  expect(Buffer.from(await (await raw('a.bin')).arrayBuffer())).toEqual(bytes)
  expect((await raw('a.js')).headers.get('content-type')).toContain('text/javascript')
  expect(Object.fromEntries((await raw('a.html')).headers)).toMatchObject({
    'content-type': 'text/plain; charset=utf-8',
    'x-content-type-options': 'nosniff',
    'content-security-policy': expect.stringMatching(/^sandbox;/),
  })
})

test.each([
  '/maintainer/vault/raw/main/README.md',
  '/maintainer/atlas/raw/--output=x/README.md',
  '/maintainer/atlas/raw/main/..%2f..%2fconfig',
  '/maintainer/atlas/raw/main/src',
  '/maintainer/..%2fmaintainer%2fatlas/raw/main/README.md',
  '/api/v1/repos/maintainer/vault/commits',
  '/api/v1/repos/maintainer/atlas/commits?rev=--all',
  '/api/v1/repos/maintainer/atlas/files?path=a%0aHEAD',
])('%s is a 404', async (path) => {
  const { contributor } = await start()
  expect((await contributor.fetch(path)).status).toBe(404)
})
