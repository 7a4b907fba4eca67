import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { startTestRegistry, tabApp } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'
import { addListener, eventually } from '../../../../test-support/webhooks.ts'
import { enableApp } from './installations.ts'

async function start(options?) {
  const registry = await startTestRegistry(onTestFinished, options)
  await registry.maintainer.post('/apps', tabApp('notes'))
  return registry
}
const keysAt = async (caller, path) => (await caller.get(path)).body.apps.map(({ key }) => key)
const appsSeenOn = async (caller, resource) =>
  (await caller.get(`/modules?resource=${resource}`)).body.modules.map(({ app }) => app.key)

test('enabling is repeatable, and an app that is off stays on the admin’s list', async () => {
  const { maintainer } = await start()
  const apps = '/repos/maintainer/vault/apps'
  await Promise.all([maintainer.put(`${apps}/notes`), maintainer.put(`${apps}/notes`)])
  expect(await keysAt(maintainer, apps)).toEqual(['notes'])

  await maintainer.delete(`${apps}/notes`)
  expect(await keysAt(maintainer, apps)).toEqual([])
  expect((await maintainer.get(`${apps}?all=true`)).body.apps).toMatchObject([
    { key: 'notes', enabled: false },
  ])

  await maintainer.delete(`${apps}/notes?forget=true`)
  expect(await keysAt(maintainer, `${apps}?all=true`)).toEqual([])
})

test.each(['repos/maintainer/atlas', 'profiles/maintainer', 'accounts/maintainer'])(
  'only an admin toggles on %s',
  async (target) => {
    const { anonymous, contributor } = await start()
    expect((await anonymous.put(`/${target}/apps/notes`)).status).toBe(401)
    expect((await contributor.put(`/${target}/apps/notes`)).status).toBe(403)
    expect((await contributor.delete(`/${target}/apps/hello`)).status).toBe(403)
    expect((await contributor.get(`/${target}/apps?all=true`)).status).toBe(403)
  },
)

test('a collaborator’s right decides what they can do with a private repository', async () => {
  const { maintainer, contributor } = await start()
  const vault = '/repos/maintainer/vault'
  const statuses = async () => [
    (await contributor.get(`${vault}/apps`)).status,
    (await contributor.put(`${vault}/apps/notes`)).status,
  ]

  expect(await statuses()).toEqual([404, 404])
  for (const [right, expected] of Object.entries({
    read: [200, 403],
    write: [200, 403],
    admin: [200, 200],
  })) {
    await maintainer.put(`${vault}/collaborators/contributor`, { right })
    expect(await statuses()).toEqual(expected)
  }
  expect((await contributor.get('/profiles/maintainer/repos')).body.repos).toHaveLength(2)
  await maintainer.delete(`${vault}/collaborators/contributor`)
  expect(await statuses()).toEqual([404, 404])
})

test('an account’s app reaches all of its repositories and nobody else’s', async () => {
  const { maintainer } = await start()
  await maintainer.put('/accounts/maintainer/apps/notes')
  expect(await appsSeenOn(maintainer, 'maintainer/vault')).toEqual(['notes'])
  expect(await appsSeenOn(maintainer, 'contributor/field-notes')).toEqual([])
})

test('says why an app cannot be enabled', async () => {
  const { maintainer } = await start({ publicUrl: 'https://oriel.example' })
  await maintainer.post(
    '/apps',
    tabApp('plain', { modules: [{ ...tabApp('a').modules[0], url: 'http://a.example/' }] }),
  )

  expect((await maintainer.put('/me/apps/notes')).body).toMatchObject({
    status: 422,
    detail: 'notes adds nothing to your own pages.',
  })
  expect((await maintainer.put('/repos/maintainer/atlas/apps/plain')).body.detail).toContain(
    'plain http',
  )
})

test('apps, toggles, removals and sessions survive a restart', async () => {
  const dataDir = scratchFolder(onTestFinished)
  const before = await start({ dataDir })
  await before.maintainer.put('/repos/maintainer/atlas/apps/notes')
  await before.maintainer.delete('/repos/maintainer/atlas/apps/hello')
  await before.maintainer.delete('/apps/contributors')
  await before.close()

  const { anonymous } = await startTestRegistry(onTestFinished, { dataDir })
  const apps = await appsSeenOn(anonymous, 'maintainer/atlas')
  expect(apps).toContain('notes')
  expect(apps).not.toContain('hello')
  expect(apps).not.toContain('contributors')
  const { body } = await anonymous.get('/session', { cookie: before.maintainer.credentials.cookie })
  expect(body.viewer.username).toBe('maintainer')
})

test('an app that is removed hears the name of an embedder’s resource', async () => {
  const { maintainer, deps } = await startTestRegistry(onTestFinished)
  const ears = await addListener(maintainer, await startSites(onTestFinished), 'ears')
  const target = { kind: 'repo', id: 'abc', name: 'acme/site', right: 'admin' }
  await enableApp(deps, target, (await maintainer.get('/apps/ears')).body)
  await maintainer.delete('/apps/ears')

  const farewells = () => ears.requests().filter(({ body }) => body.includes('"deactivate"'))
  await eventually(() =>
    farewells()
      .map(({ url }) => decodeURIComponent(url.split('repo=')[1]))
      .sort(),
  ).toEqual(['acme/site', 'maintainer/atlas'])
})
