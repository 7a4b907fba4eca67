import { randomBytes } from 'node:crypto'
import { mkdirSync, symlinkSync, truncateSync, utimesSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../test-support/folders.ts'
import { fetchSite } from '../../test-support/packages.ts'
import { freePort, ORIEL_BIN, startProgram } from '../../test-support/process.ts'
import { startTestRegistry, tabApp } from '../../test-support/registry.ts'
import { startSites } from '../../test-support/site.ts'
import { findProject, findSiteFolder } from './project.ts'
import { listFiles } from './publish/files.ts'
import { pack } from './publish/pack.ts'
import { createRegistryClient } from './publish/registry-client.ts'
import { staleCopy, staleSource } from './stale-build.ts'

const oriel = await startTestRegistry(afterAll)
const sites = await startSites(afterAll)
const tokenOf = async (caller) => (await caller.post('/tokens', { name: 'publish' })).body.token
const token = await tokenOf(oriel.contributor)

const TAB = { type: 'tab', on: 'repo', key: 'main', label: 'Main', url: './index.html' }
const descriptor = (key, fields = {}) => JSON.stringify(tabApp(key, { modules: [TAB], ...fields }))
const VITE = {
  'package.json': '{ "scripts": { "build": "tsc && vite build" } }',
  'index.html': '<script type="module" src="/src/main.js"></script>',
  'src/main.js': 'source',
}

function folderOf(files) {
  const folder = scratchFolder(onTestFinished)
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), content)
  }
  return folder
}

async function run(cwd, args, env = {}) {
  const options = { cwd, env: { ORIEL_TOKEN: token, ...env } }
  const program = startProgram(onTestFinished, [ORIEL_BIN, ...args], options)
  return { status: await program.exited, output: program.output() }
}
const publish = (cwd, env?) => run(cwd, ['publish', '--to', oriel.url], env)

describe('the command', () => {
  test('says that an app waits for review, or that only operators may publish', async () => {
    const setPolicy = (publishing) => oriel.maintainer.patch('/admin/policy', { publishing })
    onTestFinished(async () => void (await setPolicy('open')))
    const folder = folderOf({ 'oriel-app.json': descriptor('waits'), 'index.html': 'Page' })
    await setPolicy('review')
    expect(await publish(folder)).toEqual({
      status: 0,
      output: expect.stringContaining('waits 0.0.0 waits for an operator’s approval.'),
    })
    await setPolicy('operator')
    expect(await publish(folder)).toEqual({
      status: 1,
      output: expect.stringMatching(/Packed [^\n]*\n[^\n]*only operators may publish/),
    })
  })

  test('uploads a project’s build with its descriptor, and tells of held updates', async () => {
    const name = `${'long/'.repeat(30)}café.txt`
    const built = { 'dist/index.html': 'Built', [`dist/${name}`]: 'Deep' }
    const folder = folderOf({ ...VITE, ...built, 'oriel-app.json': descriptor('built') })
    const first = await publish(folder)
    expect(first.status, first.output).toBe(0)
    expect(first.output).toMatch(/Packed 3 files from dist.*as contributor.*Uploading: 100%/s)
    expect(first.output).toContain(`built 0.0.0 is in the catalog.\n${oriel.url}/-/apps/built\n`)
    const { baseUrl } = (await oriel.anonymous.get('/apps/built')).body
    expect((await fetchSite(baseUrl)).body).toBe('Built')
    expect((await fetchSite(baseUrl + encodeURI(name))).body).toBe('Deep')
    expect((await fetchSite(`${baseUrl}src/main.js`)).status).toBe(404)

    await oriel.maintainer.put('/repos/maintainer/atlas/apps/built')
    const more = descriptor('built', { version: '1.0.0', permissions: ['identity'] })
    writeFileSync(join(folder, 'oriel-app.json'), more)
    const later = new Date(Date.now() + 60_000)
    writeFileSync(join(folder, 'src/new.js'), '')
    utimesSync(join(folder, 'src/new.js'), later, later)
    const { output } = await run(folder, ['publish', 'dist'], { ORIEL_TO: oriel.url })
    expect(output).toMatch(/Warning: src.new.js has changed since dist was built/)
    expect(output).toContain('in place of 0.0.0.\n1 installation keeps its earlier version')
  })

  test('registers a self-hosted app, and prints the registry’s own diagnostics', async () => {
    const hosted = (baseUrl) => folderOf({ 'oriel-app.json': descriptor('hosted', { baseUrl }) })
    expect((await publish(hosted('https://hosted.example/'))).status).toBe(0)
    expect((await oriel.anonymous.get('/apps/hosted')).body.modules[0].url).toBe(
      'https://hosted.example/index.html',
    )
    expect(await publish(hosted(oriel.url))).toEqual({
      status: 1,
      output: expect.stringMatching(/oriel-app.json:1:\d+: error: .*\[frame-on-host\]/),
    })
  })

  test('stops at an invalid descriptor, with what validate prints', async () => {
    const folder = folderOf({ 'oriel-app.json': descriptor('bad', { permissions: ['camra'] }) })
    const [published, validated] = await Promise.all([
      publish(folder),
      run(folder, ['validate', '.']),
    ])
    expect(published).toEqual(validated)
    expect(published).toEqual({ status: 1, output: expect.stringContaining('"camera"') })
  })
})

describe('the folder', () => {
  const siteIn = (input) => findSiteFolder(findProject(input), ['index.html'])

  test.for(['', 'public/', 'dist/'])('is the build, for a descriptor in ./%s', (place) => {
    const path = `${place}oriel-app.json`
    const folder = folderOf({ ...VITE, 'dist/index.html': '', [path]: '{}' })
    for (const input of [folder, join(folder, 'dist')]) {
      expect(findProject(input).descriptor).toBe(join(folder, path))
      expect(siteIn(input)).toBe(join(folder, 'dist'))
    }
  })

  test('is the project itself when its pages are there', () => {
    const folder = folderOf({
      'package.json': '{ "scripts": { "build": "esbuild app.ts --outdir=dist" } }',
      ...{ 'oriel-app.json': '{}', 'index.html': '', 'dist/app.js': '' },
    })
    expect(siteIn(folder)).toBe(folder)
  })

  test('must have been built, and since its descriptor changed', () => {
    const files = { ...VITE, 'public/oriel-app.json': '{ "version": "2" }' }
    expect(() => siteIn(folderOf(files))).toThrow('has not been built')
    expect(() => siteIn(join(folderOf(files), 'dist'))).toThrow('npm run build')
    const stale = folderOf({ ...files, 'dist/index.html': '', 'dist/oriel-app.json': '{}' })
    utimesSync(join(stale, 'dist/oriel-app.json'), 0, 0)
    expect(staleCopy(findProject(stale))).toMatch(/has changed since .* was built/)
  })

  test.for([
    ['a fresh build', { 'dist/index.html': 60 }, []],
    ['a quick copy', { 'oriel-app.json': 0.5, 'src/b.js': 0.5 }, []],
    ['a slow copy of the sources', { 'src/main.js': 9, 'src/b.js': 9.1 }, []],
    ['an edit to a test', { 'src/b.test.js': 60 }, []],
    ['an edit to a source', { 'src/b.js': 60 }, ['b.js']],
    ['an edit to a descriptor that is not built in', { 'oriel-app.json': 60 }, []],
  ])('is judged by its files’ times after %s', ([, seconds, changed]) => {
    const others = ['oriel-app.json', 'dist/index.html', 'src/b.js', 'src/b.test.js']
    const files = { ...VITE, ...Object.fromEntries(others.map((path) => [path, ''])) }
    const folder = folderOf(files)
    for (const path in files) utimesSync(join(folder, path), 0, 1000 + (seconds[path] ?? 0))
    const site = join(folder, 'dist')
    expect([staleCopy(findProject(folder)), staleSource(site)].filter(Boolean)).toEqual(
      changed.map((name) => expect.stringContaining(`${name} has changed`)),
    )
  })

  test('must have the files that the descriptor names', () => {
    const plain = { 'package.json': '{ "scripts": { "build": "tsc" } }', 'oriel-app.json': '{}' }
    expect(() => siteIn(folderOf(plain))).toThrow('names "index.html", but')
    const built = folderOf({ ...plain, ...VITE, 'dist/index.html': '' })
    expect(() => findSiteFolder(findProject(built), ['dist/index.html'])).toThrow(
      'take "dist/" off',
    )
  })

  test('gives nothing hidden, and nothing from outside', async () => {
    const hidden = ['.env', '.git/config', 'lib/.npmrc', 'lib/node_modules/a.js', 'app.spec.js']
    const folder = folderOf(Object.fromEntries([...hidden, 'lib/a.js'].map((path) => [path, ''])))
    const outside = folderOf({ 'notes.txt': '' })
    const links = {
      ...{ copy: 'lib', env: '.env', circle: '.', dangling: 'nothing' },
      ...{ out: outside, 'out.txt': join(outside, 'notes.txt') },
    }
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name))
    const { files, linksOut } = await listFiles(folder)
    expect([...files.keys()].sort()).toEqual(['copy/a.js', 'lib/a.js'])
    expect(linksOut.sort()).toEqual(['out', 'out.txt'])
  })

  test('must be within the limits', async () => {
    const video = join(folderOf({ video: '' }), 'video')
    truncateSync(video, 251 * 2 ** 20)
    await expect(
      pack(new Map([['video', video]]), { name: 'oriel-app.json', bytes: Buffer.from('{}') }),
    ).rejects.toThrow('250 MB unpacked')
  })
})

describe('the registry’s client', () => {
  function clientOf(origin, secret = token) {
    const client = createRegistryClient(origin, secret)
    onTestFinished(client.close)
    return client
  }
  const tokensSentTo = (name) =>
    sites.requests(sites.origin(name)).flatMap(({ headers }) => headers.authorization ?? [])

  test('names a missing or wrong token, and an address that is no Oriel', async () => {
    expect(() => clientOf(oriel.url, '')).toThrow('ORIEL_TOKEN is not set')
    expect(() => clientOf(oriel.url, `Bearer ${token}`)).toThrow('more than a token')
    await expect(clientOf(oriel.url, 'wrong').identify()).rejects.toThrow('not accept ORIEL_TOKEN')
    await expect(clientOf(`http://localhost:${await freePort()}`).identify()).rejects.toThrow(
      'cannot be reached',
    )
    await expect(clientOf(oriel.url.replace('http:', 'https:')).identify()).rejects.toThrow(
      `If it serves plain http, use --to ${oriel.url}.`,
    )
    sites.serve('blog/api/v1/session', '<h1>A blog</h1>')
    await expect(clientOf(sites.origin('blog')).identify()).rejects.toThrow('as an Oriel does')
    expect(tokensSentTo('blog')).toEqual([])
  })

  test('follows no redirect', async () => {
    const location = sites.serve('moved/elsewhere', '{}')
    sites.serve('moved/api/v1/session', ({ headers }) =>
      headers.authorization ? { status: 307, headers: { location } } : { status: 401 },
    )
    await expect(clientOf(sites.origin('moved')).identify()).rejects.toThrow('a redirect')
    expect(sites.requests(location)).toEqual([])
  })

  test('passes on why a version is refused', async () => {
    const register = (version, secret?) =>
      clientOf(oriel.url, secret).register(Buffer.from(JSON.stringify(tabApp('own', { version }))))
    await register('1.10.0', await tokenOf(oriel.maintainer))
    await expect(register('1.9.0')).rejects.toThrow('belongs to another publisher')
    await expect(register('1.9.0', await tokenOf(oriel.maintainer))).rejects.toThrow('is lower')
    await expect(clientOf(oriel.url).upload(randomBytes(3 * 2 ** 20), () => {})).rejects.toThrow(
      'is damaged, or is not a tar, tar.gz or zip file',
    )
  })
})
