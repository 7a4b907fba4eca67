import { request } from 'node:http'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import {
  archiveOf,
  cozyApp,
  fetchSite,
  packagesOn,
  tarOf,
  zipOf,
} from '../../../../test-support/packages.ts'
import { startTestRegistry, tabApp } from '../../../../test-support/registry.ts'

const oriel = await startTestRegistry(afterAll)
const { newFolders } = packagesOn(oriel)

const TAB = {
  type: 'tab',
  on: 'repo',
  key: 'main',
  label: 'Main',
  url: './?repo={repository.name}',
}
const appOf = (key, fields = {}, files = {}) => ({
  'oriel-app.json': JSON.stringify(tabApp(key, { modules: [TAB], version: '1.0.0', ...fields })),
  'index.html': 'First',
  ...files,
})
const upload = (files, caller = oriel.contributor) => caller.post('/packages', archiveOf(files))

test('the same files change nothing, other files replace them, and a lower version is refused', async () => {
  const first = await upload(appOf('Re.Upload'))
  expect(first).toMatchObject({ status: 201, body: { heldInstallations: 0 } })
  const { revision, baseUrl } = first.body.app
  const folders = newFolders()

  const repacked = tarOf(Object.fromEntries(Object.entries(appOf('Re.Upload')).reverse()))
  expect(await oriel.contributor.post('/packages', repacked)).toMatchObject({
    status: 200,
    body: { app: { revision, baseUrl }, previous: { revision } },
  })
  expect((await upload(appOf('Re.Upload', { version: '1.0.0-beta' }))).status).toBe(409)
  expect(newFolders()).toEqual(folders)

  const { app } = (await upload(appOf('Re.Upload', {}, { 'index.html': 'Second' }))).body
  expect((await fetchSite(app.baseUrl)).body).toBe('Second')
  expect((await oriel.contributor.get('/me/packages')).body.packages).toEqual([])
})

test('a listing has its package’s settings and remotes', async () => {
  const settings = [{ key: 'apiKey', label: 'API key', type: 'secret' }]
  const ci = { url: 'https://ci.example/v1/', headers: { 'X-Key': '{settings.apiKey}' } }
  await upload(appOf('calls', { settings, remotes: { ci } }))
  expect((await oriel.anonymous.get('/apps/calls')).body).toMatchObject({
    settings,
    remotes: { ci },
  })
})

test('only a key’s publisher may upload, even the same files', async () => {
  await upload(appOf('taken'), oriel.maintainer)
  expect((await upload(appOf('taken'))).status).toBe(403)
  expect((await upload(appOf('free'), oriel.anonymous)).status).toBe(401)
})

const page = (html, files = {}) => appOf('refused', {}, { 'index.html': html, ...files })

test.for([
  ['names "tab.html", but', appOf('refused', { modules: [{ ...TAB, url: 'tab.html' }] })],
  ['names "tab", but', appOf('refused', { modules: [{ ...TAB, url: '/tab' }] })],
  ['names "a.js", but', appOf('refused', { assets: [{ type: 'script', url: '/a.js' }] })],
  ['is source code', page('<script type=module src=/src/main.tsx>', { 'src/main.tsx': '' })],
  ['loads "./app.js", but', page('<script src="./app.js" type="module"></script>')],
  ["base: './'", page('<script defer src="/shop/assets/a.js">', { 'assets/a.js': '' })],
  ['a page of its own', cozyApp({ routes: { '/': { folder: '/', index: 'index.html' } } })],
])('an app that could not be shown is refused: %s', async ([cause, files]) => {
  const before = newFolders()
  expect(await upload(files)).toMatchObject({
    status: 422,
    body: { detail: expect.stringContaining(cause) },
  })
  expect(newFolders()).toEqual(before)
})

test('a module may name a route of another’s page', async () => {
  const modules = [TAB, { ...TAB, type: 'panel', key: 'side', url: '/side' }]
  const { app } = (await upload(appOf('routed', { modules }))).body
  expect((await fetchSite(app.modules[1].url, { accept: 'text/html' })).body).toContain('First')
})

test('a page may load the SDK and other sites’ scripts, and mention any in a comment', async () => {
  const script = (src) => `<script type="module" src="${src}"></script>`
  const html = `${script('/-/sdk/v1.js')}${script('//cdn.example/a.ts')}<!-- ${script('a.js')} -->`
  expect((await upload(appOf('loads', {}, { 'index.html': html }))).status).toBe(201)
})

test.for([
  ['declared', { 'content-length': 51 * 2 ** 20 }, 1],
  ['streamed', {}, 51 * 2 ** 20],
])('an upload over the limit is refused: %s', async ([, length, bytes]) => {
  const headers = { ...oriel.contributor.credentials, ...length }
  const { statusCode } = await new Promise((resolve, reject) => {
    const sending = request(`${oriel.url}/api/v1/packages`, { method: 'POST', headers }, resolve)
    onTestFinished(() => void sending.destroy())
    sending.on('error', reject).write(Buffer.alloc(bytes))
  })
  expect(statusCode).toBe(413)
})

const linkTo = (content) => ({ content, mode: 0o120777 })

test('a zip file is read as a Mac or Windows packs it', async () => {
  const files = Object.entries(appOf('zipped', {}, { 'cafe\u0301.txt': 'Open' }))
  const zip = zipOf({
    'app/': '',
    ...Object.fromEntries(files.map(([path, content]) => [`app/${path}`, content])),
    'app\\docs\\a.txt': 'Deep',
    'app/copy.html': linkTo('index.html'),
    '__MACOSX/app/._index.html': '',
  })
  const { baseUrl } = (await oriel.contributor.post('/packages', zip)).body.app
  const read = async (path) => (await fetchSite(baseUrl + encodeURI(path))).body
  expect(await Promise.all(['café.txt', 'docs/a.txt', 'copy.html'].map(read))).toEqual([
    'Open',
    'Deep',
    'First',
  ])
})

const zipWith = (files) => zipOf(appOf('refused', {}, files))

test.for([
  ['path that leaves', zipWith({ '../a': '' })],
  ['link that leaves', zipWith({ a: linkTo('../b') })],
  ['a password', zipWith({ a: { content: 'a', flags: 1 } })],
  ['with Deflate', zipWith({ a: { content: 'a', method: 12 } })],
  ['damaged entry, "a"', zipWith({ a: { content: 'a', checksum: 1 } })],
  ['too many bytes', zipWith({ a: { content: 'abc', size: 1 } })],
  ['250 MB unpacked', zipWith({ a: { content: 'a', size: 2 ** 30 } })],
  ['truncated', zipWith({}).subarray(0, -30)],
  ['no oriel-app.json', zipOf({})],
])('a bad zip file is refused: %s', async ([cause, zip]) => {
  expect((await oriel.contributor.post('/packages', zip)).body.detail).toContain(cause)
})

test('a host with no apps domain says so', async () => {
  const { contributor } = await startTestRegistry(onTestFinished, {
    publicUrl: 'https://oriel.example.com',
  })
  expect((await upload(appOf('homeless'), contributor)).body.detail).toContain('--apps-domain')
})

test('a posted descriptor with a relative URL is told of both ways to give it a base', async () => {
  const { body } = await oriel.contributor.post('/apps', appOf('relative')['oriel-app.json'])
  expect(body.diagnostics[0].hint).toMatch(/"baseUrl".*"oriel publish"/)
})

test('a path that names no version is answered from one in use, also without a cookie', async () => {
  const filesOf = (word) => ({ [`assets/${word}.js`]: word, 'logo.svg': word })
  const { baseUrl } = (await upload(appOf('held', {}, filesOf('old')))).body.app
  await oriel.maintainer.put('/repos/maintainer/atlas/apps/held')
  const next = await upload(appOf('held', { permissions: ['identity'] }, filesOf('new')))
  expect(next.body.heldInstallations).toBe(1)
  const get = (path, headers?) => fetchSite(new URL(path, baseUrl).href, headers)

  expect((await get('/assets/old.js')).body).toBe('old')
  expect((await get('/assets/new.js', { referer: baseUrl })).body).toBe('new')
  expect((await get('/logo.svg')).body).toBe('new')
  expect((await get('/logo.svg', { referer: baseUrl })).body).toBe('old')
  await oriel.maintainer.put('/repos/maintainer/atlas/apps/held')
  expect((await get('/assets/old.js')).body).toBe('old')
  expect((await get('/logo.svg')).body).toBe('new')
})
