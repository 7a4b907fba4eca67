import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone, runGit } from '../../../../test-support/git.ts'
import { startWithClone } from '../../../../test-support/repo-folder.ts'
import { log } from '../../lib/log.ts'
import { packet } from './packets.ts'

/** The source has two commits and a tag, and keeps a secret in its stash and in other refs. */
async function startWithSecret() {
  const started = await startWithClone(onTestFinished)
  const { git, commit, folder } = started.source
  const first = commit({ a: 'first' })
  commit({ a: 'second' })
  git('tag', '--annotate', '--message=One', 'v1')
  commit({ a: 'third' })
  writeFileSync(join(folder, 'a'), 'secret')
  git('stash')
  const stash = git('rev-parse', 'stash')
  for (const ref of [
    'refs/remotes/origin/main',
    'refs/pull/1/head',
    'refs/headstrong',
    'ORIG_HEAD',
  ])
    git('update-ref', ref, stash)
  return { ...started, first, stash, remote: `${started.url}/maintainer/source.git` }
}

test.each([0, 2])(
  'protocol %i serves branches and tags, and only their history',
  async (version) => {
    const { source, first, stash, remote } = await startWithSecret()
    source.git('branch', 'embargoed')
    source.git('config', 'transfer.hideRefs', 'refs/heads/embargoed')
    source.git('config', 'uploadpack.hideRefs', '!refs/stash')
    const { folder } = createClone(scratchFolder(onTestFinished))
    const git = (...args) => runGit(folder, '-c', `protocol.version=${version}`, ...args)

    expect((await git('ls-remote', remote)).output.match(/(?<=\t).+/g)).toEqual([
      'HEAD',
      'refs/heads/main',
      'refs/tags/v1',
      'refs/tags/v1^{}',
    ])
    expect((await git('fetch', remote, 'refs/stash')).ok).toBe(false)
    for (const name of [stash, `${stash}^{tree}`, `${stash}:a`]) {
      const hash = source.git('rev-parse', name)
      expect(await git('fetch', remote, hash)).toEqual({
        ok: false,
        output: expect.stringContaining(`${hash} is not on any branch or tag`),
      })
    }
    expect((await git('fetch', '--depth=1', remote, first)).ok).toBe(true)
    expect((await git('show', `${first}:a`)).output).toBe('first')
  },
)

test('a compressed request is checked too, and has a limit', async () => {
  const { remote, stash } = await startWithSecret()
  const post = (body) =>
    fetch(`${remote}/git-upload-pack`, {
      method: 'POST',
      headers: {
        'content-type': 'application/x-git-upload-pack-request',
        'content-encoding': 'gzip',
        'git-protocol': 'version=2',
      },
      body,
    })
  const request = `${packet('command=fetch')}0001${packet(`want ${stash}`)}${packet('done')}0000`
  expect(await (await post(gzipSync(request))).text()).toContain('is not on any branch or tag')
  expect((await post(gzipSync(Buffer.alloc(11_000_000)))).status).toBe(413)
  expect((await post(request)).status).toBe(400)
})

test('nothing is served over the dumb protocol', async () => {
  const { source, stash, anonymous } = await startWithSecret()
  source.git('update-server-info')
  const get = (path) => anonymous.fetch(`/maintainer/source.git/${path}`)
  expect((await get('info/refs')).status).toBe(403)
  for (const path of ['HEAD', 'refs/stash', `objects/${stash.slice(0, 2)}/${stash.slice(2)}`])
    expect((await get(path)).status).toBe(404)
})

test('the API and raw files know only branches, tags and their history', async () => {
  const { first, stash, raw, read } = await startWithSecret()
  const names = ['stash', 'refs/stash', 'stash~0', 'origin/main', 'pull/1/head', 'ORIG_HEAD']
  for (const rev of [...names, stash, stash.slice(0, 7), `v1-1-g${stash}`, `${stash}~0`]) {
    const files = await read('source', '/files', { rev, path: 'a' })
    const commits = await read('source', '/commits', { rev })
    const answers = [await raw('source', `${rev}/a`), files.status, commits.status]
    expect(answers, rev).toEqual([404, 404, 404])
  }
  for (const rev of ['main~2', 'refs/heads/main~~', 'HEAD~2', 'tags/v1~', first, first.slice(0, 7)])
    expect(await raw('source', `${rev}/a`), rev).toBe('first')
  expect(await raw('source', 'v1/a')).toBe('second')
})

test('a visitor’s partial clone can fetch the files that it left out', async () => {
  const { source, first, download } = await startWithSecret()
  source.git('config', 'uploadpack.allowFilter', 'true')
  const { folder } = await download('source', '--filter=tree:0')
  expect(
    (await runGit(folder, 'rev-list', '--objects', '--missing=print', first)).output,
  ).toContain('?')
  expect((await runGit(folder, 'show', `${first}:a`)).output).toMatch(/first/)
})

test('a repository of another Unix user can be cloned', async ({ skip }) => {
  skip(process.getuid?.() !== 0, 'Only root can give files away.')
  const { source, addCopy, download, folder, raw } = await startWithClone(onTestFinished)
  source.commit({ a: 'text' })
  addCopy('bare.git', '--bare')
  execFileSync('chown', ['-R', '65534', folder])

  for (const name of ['source', 'bare']) {
    expect(readFileSync(join((await download(name)).folder, 'a'), 'utf8')).toBe('text')
    expect(await raw(name, 'main/a')).toBe('text')
  }
})

test('a partial clone shows what it has, says what it lacks, and is never written to', async () => {
  const { source, addCopy, download, read } = await startWithClone(onTestFinished)
  source.commit({ a: 'text', '.mailmap': 'Other <test@example.com>' })
  source.git('config', 'uploadpack.allowFilter', 'true')
  const copies = [
    addCopy('blobless.git', '--bare', '--filter=blob:none'),
    addCopy('treeless.git', '--bare', '--filter=tree:0'),
  ]
  const onDisk = () => copies.map((copy) => readdirSync(copy, { recursive: true }))
  const before = onDisk()
  const lacking = { status: 409, body: { detail: expect.stringContaining('partial clone') } }

  expect((await read('blobless', '/files')).body.entries).toContainEqual({
    name: 'a',
    type: 'file',
    size: null,
  })
  expect((await read('blobless', '/files', { path: 'b' })).status).toBe(404)
  expect(await read('treeless', '/files')).toMatchObject(lacking)
  for (const name of ['blobless', 'treeless']) {
    expect((await read(name, '/commits')).body.commits).toMatchObject([{ author: 'test' }])
    expect(await read(name, '/files', { path: 'a' })).toMatchObject(lacking)
    expect((await download(name)).ok).toBe(false)
  }
  expect(onDisk()).toEqual(before)
})

test('the log has git’s reason for a clone that fails', async () => {
  const { source, download } = await startWithClone(onTestFinished)
  source.commit({ a: 'text' })
  const blob = source.git('rev-parse', 'main:a')
  rmSync(join(source.folder, '.git/objects', blob.slice(0, 2), blob.slice(2)))
  const warn = vi.spyOn(log, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())

  expect((await download('source')).output).toContain(blob)
  await expect
    .poll(() => warn.mock.calls.map(([{ err }]) => err?.message))
    .toContainEqual(expect.stringMatching(/source\/\.git: .*pack-objects died/s))
})
