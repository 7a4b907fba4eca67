import { spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { symlinkSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { pathToFileURL } from 'node:url'
import { gzipSync } from 'node:zlib'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone, GIT_TEST_ENV, remotesFor } from '../../../../test-support/git.ts'
import {
  archiveOf,
  cozyApp,
  fetchSite,
  packagesOn,
  sha256,
  tarOf,
} from '../../../../test-support/packages.ts'
import { startTestRegistry } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'
import { DAY, fromNow } from '../../lib/time.ts'

const oriel = await startTestRegistry(afterAll)
const sites = await startSites(afterAll)
const { as, offer, install, newFolders } = packagesOn(oriel, sites)
const user = as('contributor')
const operator = as('maintainer')
const MB = 1024 * 1024

describe('a bad archive is refused by its cause, and leaves nothing behind', () => {
  const good = archiveOf(cozyApp({}, { 'noise.bin': randomBytes(20_000) }))
  const withEntries = (entries) => () => archiveOf({ ...cozyApp(), ...entries })
  const link = (linkpath, type = 'SymbolicLink') => ({ type, linkpath })
  const manyFiles = Object.fromEntries(Array.from({ length: 20_000 }, (_, n) => [`f/${n}`, '']))

  test.each([
    [
      'a wrong hash',
      () => good,
      400,
      /sha256 hash is \w+, and not the expected 0+/,
      `#${'0'.repeat(64)}`,
    ],
    ['a cut gzip stream', () => good.subarray(0, -5000), 400, /truncated/],
    ['a cut gzip trailer', () => good.subarray(0, -4), 400, /truncated/],
    [
      'a tar cut between files',
      () => gzipSync(tarOf(cozyApp()).subarray(0, -1024)),
      400,
      /truncated/,
    ],
    ['a flipped bit', () => Buffer.from(good).fill(7, 9000, 9004), 400, /damaged/],
    ['a web page', () => '<html>'.repeat(200), 400, /not a tar/],
    ['an empty file', () => '', 400, /not a tar/],
    ['two layers of gzip', () => gzipSync(good), 400, /not a tar/],
    ['a path that climbs', withEntries({ 'a/../../evil': '' }), 400, /path that leaves.*evil/],
    ['an absolute path', withEntries({ '/evil': '' }), 400, /path that leaves/],
    ['a link that climbs', withEntries({ out: link('../evil') }), 400, /link that leaves.*out/],
    ['an absolute link', withEntries({ out: link('/evil') }), 400, /link that leaves/],
    ['a hard link', withEntries({ out: link('../evil', 'Link') }), 400, /link that leaves/],
    [
      'a link out of the top folder',
      () => archiveOf(cozyApp({}, { out: link('../x') }), 'top/'),
      400,
      /link that leaves/,
    ],
    ['a write through a link', withEntries({ in: link('.'), 'in/x': '' }), 400, /two kinds/],
    ['a pipe', withEntries({ pipe: { type: 'FIFO' } }), 400, /neither a file nor a folder/],
    ['over 50 MB packed', () => Buffer.alloc(50 * MB + 1), 413, /50 MB/],
    ['over 250 MB unpacked', withEntries({ big: { size: 250 * MB } }), 413, /250 MB unpacked/],
    ['over 20,000 files', withEntries(manyFiles), 413, /20,000 files/],
    ['no manifest', () => archiveOf({ 'index.html': '' }), 404, /has no .*manifest\.webapp/],
    ['a manifest too deep', () => archiveOf(cozyApp(), 'a/b/'), 404, /has "a\/b\/manifest/],
    [
      'a broken manifest',
      () => archiveOf({ 'manifest.webapp': '{"slug": ' }),
      400,
      /manifest\.webapp, line 1/,
    ],
  ])('%s', async (_, make, status, cause, fragment = '') => {
    const answer = await user.install('bad', offer('bad', make()) + fragment)
    expect(answer).toMatchObject({ status, cause: expect.stringMatching(cause) })
    expect((await user.call('GET', '/apps/bad')).status).toBe(404)
    expect(newFolders()).toEqual([])
  })
})

test('takes a tarball with its hash, from one top folder, and follows links inside it', async () => {
  const files = cozyApp(
    {},
    { 'lib/a.js': 'a', 'b.js': { type: 'SymbolicLink', linkpath: 'lib/a.js' } },
  )
  const archive = archiveOf(files, './notes-1.0/')
  const { app } = await user.install('hashed', `${offer('hashed', archive)}#${sha256(archive)}`)
  expect(app.attributes).toMatchObject({ slug: 'hashed', name: 'Notes', state: 'ready' })
  expect((await (await install('linked', files)).visit('/b.js')).body).toBe('a')
})

test('installs a tar from a Mac, and finds its accented names', async () => {
  const files = Object.entries(cozyApp({}, { 'cafe\u0301.txt': 'open' })).flatMap(
    ([name, body]) => [
      [`notes/._${name}`, '\0\x05\x16\x07'],
      [`notes/${name}`, body],
    ],
  )
  const { visit } = await install('mac', { '._notes': '', ...Object.fromEntries(files) })
  expect((await visit('/caf%C3%A9.txt')).body).toBe('open')
})

describe('git', () => {
  const clone = createClone(join(scratchFolder(afterAll), 'notes'))
  clone.commit(cozyApp())
  clone.git('checkout', '-b', 'dev/next')
  clone.commit(cozyApp({ version: '2.0.0' }))
  clone.git('checkout', 'main')

  test('gives the default branch, or the one in the fragment', async () => {
    const daemon = createServer((socket) => {
      const args = ['daemon', '--inetd', '--export-all', `--base-path=${clone.folder}`]
      const { stdin, stdout } = spawn('git', args, { env: GIT_TEST_ENV })
      pipeline(socket, stdin, () => {})
      stdout.pipe(socket)
    })
    await once(daemon.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void daemon.close())
    const source = `git://code.localhost:${daemon.address().port}/.git`

    expect((await user.install('git', source)).app.attributes.version).toBe('1.0.0')
    expect((await user.update('git', `${source}#dev/next`)).app.attributes.version).toBe('2.0.0')
    expect(await user.update('git', `${source}#gone`)).toMatchObject({
      status: 404,
      cause: expect.stringMatching(/branch gone not found/),
    })
  })

  test('works over http, and keeps the password out of the answer', async () => {
    const remote = (await remotesFor(oriel.maintainer, oriel.url))('maintainer/vault')
    expect((await clone.push(remote, 'dev/next')).ok).toBe(true)
    const { app } = await operator.install('vault', `git+${remote}#dev/next`)
    expect(app.attributes).toMatchObject({
      version: '2.0.0',
      source: `git+${oriel.url}/maintainer/vault.git#dev/next`,
    })
  })

  test('file:// is for the operator alone, and holds a folder to the same rules', async () => {
    const source = pathToFileURL(clone.folder).href
    expect((await user.install('local', source)).status).toBe(403)
    expect((await operator.install('local', source)).app.attributes.state).toBe('ready')
    symlinkSync('../outside', join(clone.folder, 'out'))
    expect((await operator.update('local')).cause).toMatch(/link that leaves/)
    expect((await operator.install('none', `${source}/none`)).status).toBe(404)
  })
})

test('a host that may call only public addresses fetches nothing from loopback', async () => {
  const guarded = packagesOn(
    await startTestRegistry(onTestFinished, { allowedNetworks: 'public' }),
    sites,
  )
  for (const scheme of ['http', 'git', 'git+http']) {
    const source = `${scheme}://guarded.localhost:${sites.port}/notes`
    expect((await guarded.as('contributor').install('notes', source)).cause).toMatch(
      /not a public address/,
    )
  }
  expect(sites.requests(sites.origin('guarded'))).toEqual([])
})

test('a native package gives a repository tabs, and a held update keeps its old files', async () => {
  const native = (version, fields = {}) =>
    archiveOf({
      'oriel-app.json': JSON.stringify({
        ...{ key: 'board', name: 'Board', version, icon: 'icon.svg', ...fields },
        modules: [{ type: 'tab', on: 'repo', key: 'main', label: 'Board', url: '/tab.html' }],
      }),
      'tab.html': `Tab ${version}`,
      'icon.svg': '<svg/>',
    })
  const tab = async () => {
    const { modules } = (await oriel.anonymous.get('/modules?resource=maintainer/atlas')).body
    const url = modules.find(({ id }) => id === 'board/main')?.url
    return url && (await fetchSite(url)).body
  }
  await user.install('board', offer('board', native('1')))
  await oriel.maintainer.put('/repos/maintainer/atlas/apps/board')
  expect(await tab()).toBe('Tab 1')
  await user.update('board', offer('board', native('2')))
  expect(await tab()).toBe('Tab 2')
  await user.update('board', offer('board', native('3', { permissions: ['repo:read'] })))
  expect(await tab()).toBe('Tab 2')
  await oriel.maintainer.put('/repos/maintainer/atlas/apps/board')
  expect(await tab()).toBe('Tab 3')

  expect((await user.install('insights', offer('board', native('4')))).cause).toMatch(
    /another publisher/,
  )
  const before = newFolders().length
  await user.call('DELETE', '/apps/board')
  expect(await tab()).toBeUndefined()
  expect(newFolders().length).toBeLessThan(before)
})

test('an earlier package is kept for as long as a listed version links into it', async () => {
  const version = (version, fields = {}) =>
    offer(
      'atlas-map',
      archiveOf({
        'oriel-app.json': JSON.stringify({
          ...{ key: 'atlas-map', name: 'Map', version, ...fields },
          modules: [{ type: 'tab', on: 'repo', key: 'main', label: 'Map', url: '/tab.html' }],
        }),
        'tab.html': `Tab ${version}`,
      }),
    )
  const listedTab = async () => (await oriel.anonymous.get('/apps/atlas-map')).body.modules[0].url
  const statusesOf = (...urls) =>
    Promise.all(urls.map(async (url) => (await fetchSite(url)).status))
  await user.install('atlas-map', version('1'))
  const first = await listedTab()
  await user.update('atlas-map', version('2', { description: `[Before](${first})` }))
  const second = await listedTab()
  expect(await statusesOf(first, second)).toEqual([200, 200])

  await user.update('atlas-map', version('3'))
  await oriel.deps.store
    .updateTable('packageUses')
    .set({ endedAt: fromNow(-DAY) })
    .where('endedAt', 'is not', null)
    .execute()
  // Any uninstall looks for unused packages, as the hourly sweep does.
  await install('swept', cozyApp())
  await user.call('DELETE', '/apps/swept')
  expect(await statusesOf(first, second, await listedTab())).toEqual([404, 404, 200])
})
