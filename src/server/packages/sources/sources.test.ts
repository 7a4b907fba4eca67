import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { pathToFileURL } from 'node:url'
import { afterAll, expect, test } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone, GIT_TEST_ENV, remotesFor, runGit } from '../../../../test-support/git.ts'
import { archiveOf, cozyApp, packagesOn, withService } from '../../../../test-support/packages.ts'
import { startTestRegistry } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'

const oriel = await startTestRegistry(afterAll)
const sites = await startSites(afterAll)
const { as, newFolders } = packagesOn(oriel, sites)
const user = as('contributor')
const root = scratchFolder(afterAll)

const daemon = createServer((socket) => {
  const args = ['daemon', '--inetd', '--export-all', `--base-path=${root}`]
  const { stdin, stdout } = spawn('git', args, { env: GIT_TEST_ENV })
  pipeline(socket, stdin, () => {})
  stdout.pipe(socket)
})
await once(daemon.listen(0, '127.0.0.1'), 'listening')
afterAll(() => void daemon.close())
const sourceOf = (name) => `git://127.0.0.1:${daemon.address().port}/${name}`

function filesIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
    .filter((path) => !path.includes('/.git/'))
  return Object.fromEntries(
    files.map((path) => [path.slice(folder.length + 1), readFileSync(path, 'latin1')]),
  )
}

async function installedFiles(slug, source, caller = user) {
  const before = newFolders()
  expect((await caller.install(slug, source)).cause).toBeUndefined()
  await expect
    .poll(async () => (await caller.call('GET', `/apps/${slug}`)).app.attributes.state)
    .toBe('ready')
  const id = newFolders().find((name) => !before.includes(name))
  return filesIn(join(oriel.dataDir, 'packages', id, 'files'))
}

test.each(['sha1', 'sha256'])('a %s repository gives what a checkout has', async (format) => {
  await runGit(root, 'init', `--object-format=${format}`, '--initial-branch=main', format)
  const { commit } = createClone(join(root, format))
  const attributes = [
    ...['lib export-ignore', '*.css export-ignore', 'stamp.txt export-subst'],
    ...['*.bat text eol=crlf', 'id.txt ident'],
  ]
  const files = { 'lib/a.js': 'a', 'a.css': 'b', 'stamp.txt': '$Format:%H$', 'id.txt': '$Id$' }
  commit(cozyApp({}, { ...files, '.gitattributes': attributes.join('\n'), 'run.bat': 'a\nb\n' }))
  await runGit(root, 'clone', format, `${format}-checkout`)

  const installed = await installedFiles(format, sourceOf(format))
  expect(installed).toEqual(filesIn(join(root, `${format}-checkout`)))
  expect(installed).toMatchObject({ 'lib/a.js': 'a', 'run.bat': 'a\r\nb\r\n' })
})

test.each([
  [
    'submodule',
    ({ git, commit }) => {
      git('update-index', '--add', '--cacheinfo', `160000,${commit(cozyApp())},lib/ui`)
      git('commit', '--message', 'Add a submodule')
    },
    /"lib\/ui" is a git submodule/,
  ],
  [
    'lfs',
    ({ commit }) => {
      const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 9\n`
      commit(cozyApp({}, { '.gitattributes': '*.png filter=lfs -text', 'logo.png': pointer }))
    },
    /"logo.png" is only a Git LFS pointer/,
  ],
  ['empty', () => {}, /no commit on its default branch/],
  [
    'invalid',
    ({ folder, git, commit }) => {
      const input = `40000 tree ${git('rev-parse', `${commit(cozyApp())}^{tree}`)}\t.git\n`
      const tree = String(execFileSync('git', ['mktree'], { cwd: folder, input })).trim()
      git('update-ref', 'HEAD', git('commit-tree', '-m', 'Add a .git folder', tree))
    },
    /cannot check the commit out: invalid path '.git/,
  ],
])('the repository "%s" is refused with its cause', async (name, fill, cause) => {
  fill(createClone(join(root, name)))
  const before = newFolders()
  expect((await user.install(name, sourceOf(name))).cause).toMatch(cause)
  expect(newFolders()).toEqual(before)
})

test('git gets a source’s credentials, and no refusal repeats them', async () => {
  const remote = new URL((await remotesFor(oriel.maintainer, oriel.url))('maintainer/vault'))
  const clone = createClone(join(root, 'vault'), 'app')
  clone.commit(cozyApp())
  await clone.push(remote.href, 'app')
  const install = (credentials) =>
    user.install('vault', `git+http://${credentials}${remote.host}${remote.pathname}#app`)

  expect((await install('')).cause).toMatch(/asks for credentials/)
  for (const credentials of ['hush@', 'git:hush@', 'hush%0Aurl=x@']) {
    const { cause } = await install(credentials)
    expect(cause).toMatch(/Authentication failed|control character/)
    expect(cause).not.toContain('hush')
  }
  const encoded = Buffer.from(remote.password).toString('hex').replace(/../g, '%$&')
  expect((await install(`a%40b:${encoded}@`)).app.attributes.state).toBe('ready')
})

test('a git source that redirects is told so', async () => {
  sites.serve('moved/app/info/refs', { status: 301, headers: { location: '/new/info/refs' } })
  const { cause } = await user.install('moved', `git+${sites.origin('moved')}/app`)
  expect(cause).toMatch(/it redirects/)
})

test('a folder gives its hard links and long names', async () => {
  const { folder, commit } = createClone(join(root, 'local'))
  commit(cozyApp({}, { [`${'語'.repeat(80)}/${'é'.repeat(100)}`]: 'long' }))
  for (let n = 0; n < 20; n += 1) linkSync(join(folder, 'index.html'), join(folder, `${n}.html`))
  const installed = await installedFiles('local', pathToFileURL(folder).href, as('maintainer'))
  expect(installed).toEqual(filesIn(folder))
})

test.runIf(process.platform === 'linux')('a folder’s name in Latin-1 is refused', async () => {
  const { folder, commit } = createClone(join(root, 'latin'))
  commit(cozyApp())
  writeFileSync(Buffer.concat([Buffer.from(folder), Buffer.from('/café', 'latin1')]), '')
  const { cause } = await as('maintainer').install('latin', pathToFileURL(folder).href)
  expect(cause).toMatch(/caf. is not UTF-8/)
})

test('a download gets its credentials, and the operator does not', async () => {
  const body = archiveOf(withService(undefined, ''))
  const link = sites.serve('private/app.tar.gz', ({ headers }) =>
    headers.authorization === `Basic ${btoa('me:hush@')}` ? { body } : { status: 401 },
  )
  const install = (password) => user.install('private', link.replace('//', `//me:${password}@`))

  expect((await install('hush')).cause).toMatch(/^(?!.*hush).*401.*credentials/)
  expect((await install('hush%40')).app.attributes).toMatchObject({ state: 'ready', source: link })
  expect((await user.update('private')).app.attributes).not.toHaveProperty('error')
  const { packages } = (await oriel.maintainer.get('/packages')).body
  expect(packages).toContainEqual(expect.objectContaining({ slug: 'private', source: link }))
})
