import { afterAll, expect, test } from 'vitest'
import { createCaller } from '../../../../test-support/api.ts'
import { serveConnectApp } from '../../../../test-support/connect-app.ts'
import {
  allowServices,
  archiveOf,
  cozyApp,
  enterSite,
  fetchSite,
  packagesOn,
  sha256,
  tokenIn,
  withService,
} from '../../../../test-support/packages.ts'
import { startTestRegistry, tabApp } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'
import { addListener, eventually } from '../../../../test-support/webhooks.ts'
import { setWithdrawn } from '../publishing/withdrawal.ts'

const oriel = await startTestRegistry(afterAll)
const sites = await startSites(afterAll)
const { maintainer: operator, contributor: member, anonymous, deps } = oriel
const ATLAS = '/repos/maintainer/atlas'

const block = (key, reason?) => operator.patch(`/admin/apps/${key}`, { blocked: true, reason })
const lift = (key) => operator.patch(`/admin/apps/${key}`, { blocked: false })
const found = async (q) => (await anonymous.get(`/apps?q=${q}`)).body.apps.map(({ key }) => key)
const moduleOf = async (key) =>
  (await operator.get('/modules?resource=maintainer/atlas')).body.modules.find(
    ({ app }) => app.key === key,
  )
const noticesAbout = async (caller, key) =>
  (await caller.get('/me/notifications')).body.notifications.filter(({ title }) =>
    title.startsWith(key),
  )

test('a blocked app stops everywhere, and returns with its data and settings', async () => {
  const settings = [{ key: 'colour', label: 'Colour', type: 'text' }]
  const assets = [{ type: 'script', url: 'https://notes.example/app.js' }]
  await member.post('/apps', tabApp('notes', { settings, assets }))
  await operator.put(`${ATLAS}/apps/notes`)
  await operator.put(`${ATLAS}/apps/notes/settings`, { colour: 'green' })
  await member.put('/me/apps/notes')
  const { id, installation } = await moduleOf('notes')
  const frame = new URLSearchParams({ resource: 'maintainer/atlas', module: id, installation })
  const entry = `/bridge/storage?${frame}&scope=shared&key=votes`
  await operator.put(entry, { value: 3 })
  const userApps = async () => (await member.get('/me/assets')).body.userApps.map(({ key }) => key)

  expect((await block('notes', 'It leaks.')).body).toMatchObject({
    state: 'blocked',
    block: { reason: 'It leaks.' },
    installations: 2,
  })
  expect(await moduleOf('notes')).toBeUndefined()
  expect(await found('notes')).not.toContain('notes')
  expect(await userApps()).not.toContain('notes')
  expect((await operator.get(entry)).status).toBe(404)
  expect((await operator.get(`/bridge/revocation?${frame}&wasSignedIn=true`)).body).toEqual({
    revoked: 'app',
  })
  expect((await operator.put('/repos/maintainer/vault/apps/notes')).body.detail).toMatch(/blocked/)
  expect((await member.post('/apps', tabApp('notes'))).status).toBe(403)
  const listed = async (query) =>
    (await operator.get(`${ATLAS}/apps${query}`)).body.apps.find(({ key }) => key === 'notes')
  expect(await listed('?all=true')).toMatchObject({ blocked: { reason: 'It leaks.' } })
  expect(await listed('')).toBeUndefined()

  await lift('notes')
  expect(await moduleOf('notes')).toMatchObject({ installation, settings: { colour: 'green' } })
  expect((await operator.get(entry)).body.value).toBe(3)
  expect(await found('notes')).toContain('notes')
  expect(await userApps()).toContain('notes')
})

test('each admin is told once, with the reason, and nobody else is', async () => {
  await operator.post('/apps', tabApp('told'))
  await operator.put(`${ATLAS}/apps/told`)
  await operator.put('/repos/maintainer/vault/apps/told')
  await block('told', 'It leaks.')
  await block('told', 'Again.')
  expect(await noticesAbout(operator, 'told')).toMatchObject([
    { title: 'told is blocked', body: expect.stringContaining('It leaks.') },
  ])
  expect(await noticesAbout(member, 'told')).toEqual([])

  await operator.put('/repos/maintainer/vault/collaborators/contributor', { right: 'admin' })
  await lift('told')
  expect(await noticesAbout(member, 'told')).toMatchObject([{ title: 'told is no longer blocked' }])
  const { entries } = (await operator.get('/admin/audit?app=told')).body
  expect(entries.slice(0, 3).map(({ action }) => action)).toEqual([
    'app.unblocked',
    'app.blocked',
    'app.enabled',
  ])
})

test('a repository’s owner is told, though someone else published the app', async () => {
  await member.post('/apps', tabApp('owned'))
  await operator.put(`${ATLAS}/apps/owned`)
  await block('owned')
  expect(await noticesAbout(operator, 'owned')).toHaveLength(1)
  expect(await noticesAbout(member, 'owned')).toHaveLength(1)
})

test('a block and a withdrawal do not undo each other', async () => {
  await member.post('/apps', tabApp('both', { categories: ['rare'] }))
  await member.post('/apps', tabApp('other', { categories: ['rare'] }))
  const seen = async () => {
    const { categories } = (await anonymous.get('/categories')).body
    return [await found('both'), categories.find(({ name }) => name === 'rare').apps]
  }
  for (const step of [
    () => block('both'),
    () => setWithdrawn(deps, 'both', true),
    () => lift('both'),
    () => block('both'),
    () => setWithdrawn(deps, 'both', false),
  ]) {
    await step()
    expect(await seen()).toEqual([[], 1])
  }
  await lift('both')
  expect(await seen()).toEqual([['both'], 2])
})

test('a removed app’s key can be blocked, so that it is not registered again', async () => {
  await member.post('/apps', tabApp('gone'))
  await operator.delete('/apps/gone')
  expect((await block('gone')).body).toMatchObject({ state: 'blocked', publisher: 'contributor' })
  expect((await member.post('/apps', tabApp('gone'))).status).toBe(403)
  expect((await lift('gone')).body.state).toBe('removed')
  expect((await member.post('/apps', tabApp('gone'))).status).toBe(201)
})

test('an admin can switch a blocked app off, and it stays off', async () => {
  await member.post('/apps', tabApp('unwanted'))
  await operator.put(`${ATLAS}/apps/unwanted`)
  await block('unwanted')
  expect((await operator.delete(`${ATLAS}/apps/unwanted`)).status).toBe(204)
  await lift('unwanted')
  expect(await moduleOf('unwanted')).toBeUndefined()
})

test('a blocked app hears nothing, and what was owed to it waits', async () => {
  const raise = (event) =>
    operator.post('/events', { resource: 'maintainer/atlas', event, data: {} })
  const app = await addListener(operator, sites, 'hears')
  const witness = await addListener(operator, sites, 'witness')
  await eventually(async () => (await app.log())[0].state).toBe('delivered')

  await block('hears')
  const deliveries = deps.store.updateTable('deliveries').where('appKey', '=', 'hears')
  await deliveries.set({ state: 'pending' }).execute()
  await raise('issue:missed')
  await eventually(witness.types).toContain('issue:missed')
  expect(app.types()).toEqual(['activate'])

  await lift('hears')
  await raise('issue:heard')
  await eventually(app.types).toEqual(['activate', 'activate', 'issue:heard'])
})

test('a blocked app’s OAuth token is refused until the block is lifted', async () => {
  await member.post('/apps', tabApp('caller', { permissions: ['repo:read'] }))
  const { clientSecret } = (await member.post('/apps/caller/credentials/client-secret')).body
  const { token_endpoint } = await (
    await fetch(`${oriel.url}/.well-known/oauth-authorization-server`)
  ).json()
  const grant = {
    grant_type: 'client_credentials',
    client_id: 'caller',
    client_secret: clientSecret,
  }
  const response = await fetch(token_endpoint, { method: 'POST', body: new URLSearchParams(grant) })
  const { access_token } = await response.json()
  const app = createCaller(oriel.url, { authorization: `Bearer ${access_token}` })

  await block('caller')
  expect((await app.get(ATLAS)).body.detail).toMatch(/blocked/)
  await lift('caller')
  expect((await app.get(ATLAS)).status).toBe(200)
})

test('a blocked Connect app’s token is refused, and its connection is kept', async () => {
  const app = serveConnectApp(sites, oriel.url, 'connected')
  await member.post(`/apps?source=${app.source}`)
  await operator.put('/accounts/maintainer/apps/connected')
  await block('connected')
  expect((await app.call('GET', '/2.0/user')).status).toBe(403)
  await lift('connected')
  expect((await app.call('GET', '/2.0/user')).status).toBe(200)
})

test('a blocked app’s hosted files are not served', async () => {
  const descriptor = tabApp('hosted')
  descriptor.modules[0].url = 'index.html'
  const files = { 'oriel-app.json': JSON.stringify(descriptor), 'index.html': 'Hello' }
  await member.post('/packages', archiveOf(files))
  const { url } = (await anonymous.get('/apps/hosted')).body.modules[0]
  const statuses = async () => [
    (await fetchSite(url)).status,
    (await fetchSite(new URL('/index.html', url).href)).status,
  ]
  await block('hosted')
  expect(await statuses()).toEqual([404, 404])
  await lift('hosted')
  expect(await statuses()).toEqual([200, 200])
})

test('a blocked app’s services stop, and start again only once the block is lifted', async () => {
  await operator.post('/apps', { key: 'busy', name: 'busy' })
  await packagesOn(oriel, sites).install('busy', withService('@in 0s', 'setInterval(() => {}, 99)'))
  const runs = `/packages/${await allowServices(operator, 'busy')}/runs`
  const states = async () => (await operator.get(runs)).body.runs.map(({ state }) => state)
  await eventually(states).toEqual(['running'])

  await block('busy')
  expect(await states()).toEqual(['failed'])
  expect((await member.post(runs, { service: 'job' })).status).toBe(403)
  await lift('busy')
  expect((await member.post(runs, { service: 'job' })).status).toBe(204)
})

test('a package from a blocked app’s releases stops, under any name, and its owner is told', async () => {
  const { as, offer } = packagesOn(oriel, sites)
  const archive = archiveOf(cozyApp({ slug: 'diary', name: 'diary' }), 'diary/')
  const release = { download: offer('diary', archive), sha256: sha256(archive) }
  expect((await operator.post('/releases', release)).status).toBe(201)
  const { app } = await as('contributor').install('journal', 'registry://diary/stable')
  const visit = await enterSite(member, app.links.related)
  const asPackage = createCaller(oriel.url, {
    authorization: `Bearer ${tokenIn(await visit('/'))}`,
  })
  const statuses = async () => [(await visit('/')).status, (await asPackage.get('/session')).status]

  await block('diary')
  expect(await statuses()).toEqual([404, 401])
  expect(await noticesAbout(member, 'diary')).toHaveLength(1)
  await lift('diary')
  expect(await statuses()).toEqual([200, 200])
})
