import { mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { signIn } from '../../../../test-support/api.ts'
import { databaseFor } from '../../../../test-support/databases.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone } from '../../../../test-support/git.ts'
import { startedDuring } from '../../../../test-support/process.ts'
import { startTestRegistry, tabApp } from '../../../../test-support/registry.ts'
import { SESSION_SECONDS } from '../../core/credentials.ts'
import { markPublic } from '../../forge/git/markers.ts'

// Each change is made at one server and looked for, with no waiting, at the other. SQLite has one.
const dataDir = scratchFolder(afterAll)
const writer = await startTestRegistry(afterAll, { dataDir })
const { maintainer, contributor, anonymous } = (await databaseFor(dataDir))
  ? await startTestRegistry(afterAll, { dataDir })
  : { ...writer, contributor: await signIn(writer.url, 'contributor', writer.url) }

const view = (caller, repo, headers?) => caller.get(`/modules?resource=maintainer/${repo}`, headers)
const keysIn = ({ body }) => body.modules.map(({ app }) => app.key)

test('a page keeps its ETag until its modules change', async () => {
  const asked = { 'if-none-match': (await view(anonymous, 'atlas')).headers.get('etag') }
  await writer.maintainer.post('/apps', tabApp('late'))
  expect((await view(anonymous, 'atlas', asked)).status).toBe(304)

  await writer.maintainer.put('/repos/maintainer/atlas/apps/late')
  expect(keysIn(await anonymous.get('/modules?resource=maintainer/atlas', asked))).toContain('late')
})

test.for([['/repos/maintainer/atlas/apps'], ['/accounts/maintainer/apps'], ['/me/apps', 'only']])(
  'a page follows an app’s whole life at %s',
  async ([list, personal]) => {
    const key = `life-${list.length}`
    const steps = [
      [() => writer.maintainer.put(`${list}/${key}`), 'First'],
      [() => writer.maintainer.post('/apps', tabApp(key, { name: 'Second', personal })), 'Second'],
      [() => writer.maintainer.delete(`${list}/${key}`), undefined],
      [() => writer.maintainer.put(`${list}/${key}`), 'Second'],
      [() => writer.maintainer.delete(`/apps/${key}`), undefined],
    ]
    await writer.maintainer.post('/apps', tabApp(key, { name: 'First', personal }))
    for (const [change, name] of steps) {
      await view(maintainer, 'atlas')
      await change()
      const { modules } = (await view(maintainer, 'atlas')).body
      expect(modules.find(({ app }) => app.key === key)?.app.name).toBe(name)
    }
  },
)

test('an answer is one viewer’s, and ends with their right or their session', async () => {
  const grant = '/repos/maintainer/vault/collaborators/contributor'
  await writer.maintainer.put(grant, { right: 'read' })
  expect((await view(maintainer, 'vault')).body.right).toBe('admin')
  expect((await view(anonymous, 'vault')).status).toBe(404)
  expect((await view(contributor, 'vault')).body.right).toBe('read')

  await writer.maintainer.delete(grant)
  expect((await view(contributor, 'vault')).status).toBe(404)

  expect((await contributor.get('/session')).body.viewer).not.toBeNull()
  await writer.anonymous.delete('/session', { ...contributor.credentials, origin: writer.url })
  expect((await contributor.get('/session')).body.viewer).toBeNull()
})

test('a session ends at the very moment that it expires', async () => {
  const visitor = await signIn(writer.url, 'contributor', writer.url)
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + SESSION_SECONDS * 1000 - 60_000 })
  onTestFinished(() => vi.useRealTimers())
  expect((await visitor.get('/session')).body.viewer).not.toBeNull()
  vi.setSystemTime(Date.now() + 60_000)
  expect((await visitor.get('/session')).body.viewer).toBeNull()
})

test('what is done on the disk counts at once', async () => {
  const folder = join(dataDir, 'repos/maintainer/fickle')
  createClone(folder).commit({ a: '' })
  await markPublic(join(folder, '.git'), true)
  await writer.maintainer.put('/repos/maintainer/fickle/apps/hello')
  expect(keysIn(await view(anonymous, 'fickle'))).toContain('hello')

  await markPublic(join(folder, '.git'), false)
  expect((await view(anonymous, 'fickle')).status).toBe(404)

  await view(maintainer, 'fickle')
  rmSync(folder, { recursive: true })
  expect((await view(maintainer, 'fickle')).status).toBe(404)
})

test('a commit is seen at once', async () => {
  const { commit } = createClone(join(dataDir, 'repos/maintainer/still'))
  const head = async () => (await maintainer.get('/repos/maintainer/still')).body.head.commit

  for (const name of ['a', 'b']) expect(commit({ [name]: '' })).toBe(await head())
})

test('once warm, nothing that a repository’s page asks for starts git', async () => {
  const empty = createClone(join(dataDir, 'repos/maintainer/empty'))
  const paths = ['atlas', 'empty'].flatMap((name) => [
    `/maintainer/${name}`,
    `/api/v1/modules?resource=maintainer/${name}`,
    ...['', '/commits', '/files', '/files?path=README.md'].map(
      (rest) => `/api/v1/repos/maintainer/${name}${rest}`,
    ),
  ])
  async function visit() {
    for (const path of paths) await (await maintainer.fetch(path)).text()
  }
  await visit()
  expect(await startedDuring(visit)).toEqual([])

  // A first branch can appear inside a folder of refs that is already there.
  mkdirSync(join(empty.folder, '.git/refs/heads/first'))
  await visit()
  const commit = empty.git('commit-tree', '-m', 'Start', empty.git('write-tree'))
  empty.git('update-ref', 'refs/heads/first/try', commit)
  expect((await maintainer.get('/repos/maintainer/empty')).body.head.commit).toBe(commit)
})
