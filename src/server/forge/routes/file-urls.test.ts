import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { bytesAt, enableApp, startWithApp } from '../../../../test-support/bridge.ts'
import { callerWithToken } from '../../../../test-support/desk-registry.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone } from '../../../../test-support/git.ts'
import { startEmptyRegistry, tabApp } from '../../../../test-support/registry.ts'
import { MAX_FILE_BYTES } from '../../../model/limits.ts'
import { log } from '../../lib/log.ts'
import { MINUTE } from '../../lib/time.ts'

const READER = { permissions: ['repo:read'] }
const NOISE = randomBytes(700_000)

/** A registry whose private repository `maintainer/own` has `files`, and an app that may read it. */
async function startWith(files) {
  const folder = scratchFolder(onTestFinished)
  const clone = createClone(join(folder, 'own'))
  const first = clone.commit(files)
  const registry = await startEmptyRegistry(onTestFinished, { repoFolders: [{ folder }] })
  const { at, ...rest } = await enableApp(registry, READER, 'maintainer/own')
  const ask = async (query, caller = rest.maintainer) =>
    (await caller.get(at('file-url', query))).body
  return { ...rest, clone, first, ask }
}

const codeAt = async (url) => (await (await fetch(url)).json()).code

test('an address gives a private file’s exact bytes to any origin, whole or by range', async () => {
  const { ask } = await startWith({ 'noise.bin': NOISE, empty: '', 'page.html': '<script>' })
  const { url } = await ask({ path: 'noise.bin' })
  expect((await bytesAt(url)).equals(NOISE)).toBe(true)
  expect(await bytesAt(new URL('empty', url))).toHaveLength(0)

  const size = NOISE.length
  for (const [range, status, start, end] of [
    ['bytes=0-0', 206, 0, 1],
    ['bytes=65000-200000', 206, 65_000, 200_001],
    ['bytes=699990-', 206, 699_990, size],
    ['bytes=699990-9999999', 206, 699_990, size],
    ['bytes=-10', 206, size - 10, size],
    ['bytes=-9999999', 206, 0, size],
    ['bytes=0-1,5-6', 200, 0, size],
    ['lines=1-2', 200, 0, size],
    [`bytes=${size}-`, 416, 0, 0],
    ['bytes=-0', 416, 0, 0],
  ]) {
    const response = await fetch(url, { headers: { range } })
    const told = { 200: null, 206: `bytes ${start}-${end - 1}/${size}`, 416: `bytes */${size}` }
    const isRight = NOISE.subarray(start, end).equals(Buffer.from(await response.arrayBuffer()))
    expect([response.status, response.headers.get('content-range'), isRight], range).toEqual([
      status,
      told[status],
      true,
    ])
  }
  const stale = await fetch(url, {
    method: 'HEAD',
    headers: { range: 'bytes=0-0', 'if-range': '"a"' },
  })
  expect([stale.status, stale.headers.get('content-length')]).toEqual([200, String(size)])

  const page = await fetch(new URL('page.html', url), { headers: { origin: 'https://n.example' } })
  expect(Object.fromEntries(page.headers)).toMatchObject({
    'access-control-allow-origin': '*',
    'cache-control': 'no-store',
    'content-type': 'text/plain; charset=utf-8',
    'content-security-policy': expect.stringContaining('sandbox'),
  })
})

test('a file’s type comes from its name, or else from its first bytes', async () => {
  const text = (charset) => `text/plain; charset=${charset}`
  const files = [
    ['bell.WAV', 'RIFF', 'audio/wav'],
    ['book.xlsx', 'PK\0\0', 'application/octet-stream'],
    ['main.ts', 'let a', text('utf-8')],
    ['stream.ts', 'G\0', 'application/octet-stream'],
    ['feed.xml', '<feed/>', text('utf-8')],
    ['empty', '', text('utf-8')],
    ['odd.constructor', `${'a'.repeat(7999)}é`, text('utf-8')],
    ['old.txt', Buffer.from('café', 'latin1'), text('windows-1252')],
    ['wide.reg', Buffer.from('\ufeffwide', 'utf16le'), text('utf-16le')],
  ]
  const { ask } = await startWith(Object.fromEntries(files))
  for (const [path, , type] of files) {
    const { headers } = await fetch((await ask({ path })).url, { method: 'HEAD' })
    expect(headers.get('content-type'), path).toBe(type)
  }
})

test('relative references stay in the commit that the address was made for', async () => {
  const { ask, clone, first } = await startWith({ 'api/main.yaml': 'main', 'shared.yaml': 'old' })
  const { url } = await ask({ path: '/api/../api/./main.yaml' })
  clone.git('tag', 'v1')
  clone.commit({ 'shared.yaml': 'new' })

  const textAt = async (address) => String(await bytesAt(address))
  expect(await textAt(new URL('../shared.yaml?v=1#/Pet', url))).toBe('old')
  for (const [revision, text] of [
    ['main', 'new'],
    ['v1', 'old'],
    [first, 'old'],
  ])
    expect(await textAt((await ask({ path: 'shared.yaml', revision })).url)).toBe(text)
  for (const outside of ['../../shared.yaml', '..%2F..%2Fatlas/README.md', '../../x/shared.yaml'])
    expect(await codeAt(new URL(outside, url)), outside).toBe('not-found')
})

test('a missing file, a folder and a file over the limit each have a code', async () => {
  const files = { 'docs/a': 'a', most: Buffer.alloc(MAX_FILE_BYTES) }
  const { ask } = await startWith({ ...files, over: Buffer.alloc(MAX_FILE_BYTES + 1) })
  const { url } = await ask({ path: 'most' })
  expect((await fetch(url, { method: 'HEAD' })).status).toBe(200)

  for (const [path, code] of [
    ['absent', 'not-found'],
    ['docs/a/b', 'not-found'],
    ['docs', 'invalid-argument'],
    ['over', 'too-large'],
  ]) {
    expect(await ask({ path })).toMatchObject({ code, detail: expect.stringContaining(path) })
    expect(await codeAt(new URL(path, url)), path).toBe(code)
  }
  expect((await ask({ path: '/' })).code).toBe('invalid-argument')
  expect((await ask({ path: '../own/most' })).code).toBe('not-found')
  expect((await ask({ path: 'most', revision: 'absent' })).code).toBe('not-found')
})

test('an address names nobody, is not logged, and ends with the right, the app or its time', async () => {
  const registry = await startWithApp(onTestFinished, READER, 'maintainer/vault')
  const { maintainer, contributor, at, target } = registry
  const ask = async (caller) => (await caller.get(at('file-url', { path: 'README.md' }))).body
  const collaborator = '/repos/maintainer/vault/collaborators/contributor'
  expect((await ask(contributor)).code).toBe('not-found')
  await maintainer.put(collaborator, { right: 'read' })

  const [{ url }, { url: again }] = [await ask(contributor), await ask(contributor)]
  const { url: owners } = await ask(maintainer)
  expect([url === again, url.length]).toEqual([false, owners.length])
  const ticket = url.split('/').at(-2)
  const { id } = await registry.deps.forge.findUser('contributor')
  const parts = ticket.split('.').map((part) => Buffer.from(part, 'base64url').toString())
  expect(parts.join()).not.toMatch(new RegExp(`contributor|${id}`))

  const info = vi.spyOn(log, 'info')
  onTestFinished(() => info.mockRestore())
  expect(await codeAt(url.replace(ticket, ticket.slice(0, -4)))).toBe('not-found')
  expect(info.mock.lastCall[0].path).toBe('/api/v1/files/TICKET/README.md')

  for (const [end, restore] of [
    [() => maintainer.delete(collaborator), () => maintainer.put(collaborator, { right: 'read' })],
    [() => maintainer.delete(target), () => maintainer.put(target)],
    [() => maintainer.patch('/admin/users/contributor', { disabled: true }), () => {}],
  ]) {
    expect((await fetch(url, { method: 'HEAD' })).status).toBe(200)
    await end()
    expect(await codeAt(url), String(end)).toBe('not-found')
    await restore()
  }

  expect((await fetch(owners, { method: 'HEAD' })).status).toBe(200)
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 15 * MINUTE + 1000 })
  onTestFinished(() => vi.useRealTimers())
  expect(await codeAt(owners)).toBe('token-expired')
})

test('the server checks the permission, and an embed token opens no private repository', async () => {
  const iss = 'https://forge.example'
  const registry = await startWithApp(onTestFinished, {}, 'maintainer/atlas', {
    embedOrigins: [iss],
  })
  const { maintainer, at } = registry
  const path = 'README.md'
  expect((await maintainer.get(at('file-url', { path }))).body.code).toBe('permission-denied')

  await maintainer.post('/apps', tabApp('reader', READER))
  for (const [resource, status] of [
    ['maintainer/atlas', 200],
    ['maintainer/vault', 404],
  ]) {
    const admin = await callerWithToken(registry, {
      iss,
      resource,
      sub: 'maintainer',
      right: 'admin',
    })
    await admin.put(`/repos/${resource}/apps/reader`)
    const { modules } = (await admin.get(`/modules?resource=${resource}`)).body
    const { id, installation } = modules.find(({ app }) => app.key === 'reader')
    const answer = await admin.get(at('file-url', { resource, module: id, installation, path }))
    expect(answer.status, resource).toBe(status)
    if (answer.body.url) expect(String(await bytesAt(answer.body.url))).toContain('Atlas')
  }
})
