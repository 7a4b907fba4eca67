import { afterAll, expect, onTestFinished, test } from 'vitest'
import { serveConnectApp } from '../../../../test-support/connect-app.ts'
import { deskApp } from '../../../../test-support/desk.ts'
import { callerWithToken, startDesk } from '../../../../test-support/desk-registry.ts'
import { startTestRegistry, tabApp } from '../../../../test-support/registry.ts'
import { remoteAt, SETTINGS } from '../../../../test-support/remotes.ts'
import { startSites } from '../../../../test-support/site.ts'
import { eventually } from '../../../../test-support/webhooks.ts'

const EMBEDDER = 'https://git.example'
const [ATLAS, VAULT] = ['maintainer/atlas', 'maintainer/vault']

const oriel = await startTestRegistry(afterAll, { embedOrigins: [EMBEDDER] })
const sites = await startSites(afterAll)
const { maintainer: operator, contributor: member } = oriel

const setEverywhere = (key, everywhere, revision?) =>
  operator.patch(`/admin/apps/${key}`, { everywhere, revision })

async function addEverywhere(key, fields = {}) {
  await member.post('/apps', tabApp(key, fields))
  expect((await setEverywhere(key, true)).body).toMatchObject({ everywhere: true })
}

/** An app's modules on a page, and the calls that its frame makes there. */
async function open(key, resource, viewer = operator) {
  const { body } = await viewer.get(`/modules?resource=${resource}`)
  const modules = body.modules.filter(({ app }) => app.key === key)
  const { id: module, installation } = modules[0] ?? {}
  const at = (path) => `/bridge/${path}?${new URLSearchParams({ resource, module, installation })}`
  const entry = `${at('storage')}&scope=shared&key=list`
  return {
    modules,
    read: async () => (await viewer.get(entry)).body.value,
    write: (value) => viewer.put(entry, { value }),
    revoked: async () => (await viewer.get(`${at('revocation')}&wasSignedIn=true`)).body.revoked,
    callRemote: () => viewer.post(at('remote'), { name: 'ci', path: 'status' }),
  }
}

const listed = async (key, resource) =>
  (await operator.get(`/repos/${resource}/apps?all=true`)).body.apps.find((app) => app.key === key)

test('each resource that an app suits shows it, and has data of its own', async () => {
  await addEverywhere('checklist')
  const [vault, again] = await Promise.all([open('checklist', VAULT), open('checklist', VAULT)])
  await vault.write('private')
  expect(await again.read()).toBe('private')
  expect(await (await open('checklist', ATLAS)).read()).toBeNull()
  expect((await open('checklist', 'maintainer')).modules).toEqual([])
  expect(await vault.revoked()).toBeUndefined()

  expect(await listed('checklist', VAULT)).toMatchObject({ everywhere: true, inherited: true })
  const refusal = await operator.delete(`/repos/${VAULT}/apps/checklist?forget=true`)
  expect(refusal.body).toMatchObject({ status: 409, detail: expect.stringMatching(/an operator/) })

  await setEverywhere('checklist', false)
  expect(await vault.revoked()).toBe('app')
  expect((await open('checklist', VAULT)).modules).toEqual([])
  expect(await listed('checklist', VAULT)).toBeUndefined()

  await operator.put(`/repos/${VAULT}/apps/checklist`)
  expect(await (await open('checklist', VAULT)).read()).toBe('private')
})

test.each([`repos/${ATLAS}`, 'accounts/maintainer'])(
  'an app that is enabled on %s too is shown once, and keeps its data',
  async (target) => {
    const key = `own-${target.split('/')[0]}`
    await member.post('/apps', tabApp(key))
    await operator.put(`/${target}/apps/${key}`)
    await (await open(key, ATLAS)).write('kept')
    const embedded = await callerWithToken(oriel, { iss: EMBEDDER, resource: ATLAS, right: 'read' })

    for (const everywhere of [true, false]) {
      await setEverywhere(key, everywhere)
      for (const viewer of [operator, embedded]) {
        const page = await open(key, ATLAS, viewer)
        expect([page.modules.length, await page.read()]).toEqual([1, 'kept'])
      }
    }
  },
)

test('an update that asks for more waits for the operator', async () => {
  await addEverywhere('greedy')
  const permissionsOn = async (resource) =>
    (await open('greedy', resource)).modules[0].app.permissions
  await permissionsOn(ATLAS)
  await member.post('/apps', tabApp('greedy', { version: '2.0.0', permissions: ['repo:read'] }))
  expect([await permissionsOn(ATLAS), await permissionsOn(VAULT)]).toEqual([[], []])

  const { revision } = await listed('greedy', VAULT)
  await operator.put(`/repos/${VAULT}/apps/greedy`, { revision })
  expect(await permissionsOn(VAULT)).toEqual([])

  const { update } = (await operator.get('/admin/apps/greedy')).body.runsEverywhere
  expect(update.demands).toHaveLength(1)
  expect((await setEverywhere('greedy', true, 'another')).status).toBe(409)
  await setEverywhere('greedy', true, update.app.revision)
  expect([await permissionsOn(ATLAS), await permissionsOn(VAULT)]).toEqual([['repo:read'], []])
  expect((await operator.get('/admin/audit?app=greedy')).body.entries[0]).toMatchObject({
    action: 'app.consented',
    details: { everywhere: true, version: '2.0.0' },
  })
})

test('the operator’s settings hold until an admin uses their own, and the two never mix', async () => {
  const url = sites.serve('ci/v1/status', '')
  await addEverywhere('ci', {
    settings: SETTINGS,
    remotes: { ci: remoteAt(`${sites.origin('ci')}/v1/`) },
  })
  expect((await operator.get('/admin/apps/ci')).body.runsEverywhere.needsSettings).toBe(true)
  await operator.put('/admin/apps/ci/settings', { apiKey: 'shared', project: 'all' })
  const page = await open('ci', ATLAS)
  expect(page.modules[0].settings).toEqual({ project: 'all' })
  await page.callRemote()
  expect(sites.requests(url)).toMatchObject([{ headers: { authorization: 'Bearer shared' } }])

  const own = `/repos/${ATLAS}/apps/ci`
  expect((await operator.put(`${own}/settings`, { project: 'other' })).status).toBe(404)
  expect((await operator.put(own)).body.needsSettings).toBe(true)
  expect((await page.callRemote()).body.code).toBe('not-configured')
  await operator.delete(own)
  expect((await page.callRemote()).status).toBe(200)
})

test('a declared product’s resources get it, and its webhooks hear each of them', async () => {
  const desk = await startDesk(onTestFinished)
  const url = sites.serve('desk/hook', '')
  await desk.publish(deskApp('saver', { webhooks: [{ on: 'inbox', event: '*', url }] }))
  await desk.operator.patch('/admin/apps/saver', { everywhere: true })
  const event = { kind: 'inbox', resource: 'sales', event: 'ticket:saved', data: {} }
  await (await desk.server()).post('/events', event)

  const [sales] = await (await desk.page({ resource: 'sales' })).modules()
  const [support] = await (await desk.page()).modules()
  expect(support.installation).not.toBe(sales.installation)
  await eventually(() => sites.requests(url).map(({ body }) => JSON.parse(body))).toMatchObject([
    { resource: 'sales', installation: sales.installation },
  ])
})

test.each([
  ['personal', { personal: 'only' }, /is personal/],
  [
    'script',
    { modules: [], assets: [{ type: 'script', url: 'https://a.example/' }] },
    /adds nothing/,
  ],
])('a %s app is refused', async (key, fields, cause) => {
  await member.post('/apps', tabApp(key, fields))
  expect((await setEverywhere(key, true)).body.detail).toMatch(cause)
})

test('a Connect app is refused before its server is called', async () => {
  const { source } = serveConnectApp(sites, oriel.url, 'connected')
  await member.post(`/apps?source=${source}`)
  expect((await setEverywhere('connected', true)).body.detail).toMatch(/is a Connect app/)
})
