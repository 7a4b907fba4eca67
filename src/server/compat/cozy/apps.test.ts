import CozyClient, { Q, Registry } from 'cozy-client'
import { afterAll, expect, test, vi } from 'vitest'
import { archiveOf, cozyApp, cozyCaller, packagesOn } from '../../../../test-support/packages.ts'
import { startTestRegistry } from '../../../../test-support/registry.ts'
import { createGate, startSites } from '../../../../test-support/site.ts'

const oriel = await startTestRegistry(afterAll)
const sites = await startSites(afterAll)
const { as, offer, install } = packagesOn(oriel, sites)
const user = as('contributor')
const version = (number, fields = {}) =>
  archiveOf(cozyApp({ version: number, ...fields }), 'notes/')
const FILES = { permissions: { files: { type: 'io.cozy.files', verbs: ['GET'] } } }

async function eventsOf(method, path) {
  const headers = { ...oriel.contributor.credentials, accept: 'text/event-stream' }
  const stream = await (await fetch(oriel.url + path, { method, headers })).text()
  return [...stream.matchAll(/event: (\w+)\ndata: (.*)/g)].map(([, name, data]) =>
    name === 'state' ? JSON.parse(data).data.attributes.state : `${name}: ${JSON.parse(data)}`,
  )
}

test('answers with the spec’s status codes', async () => {
  const source = offer('codes', archiveOf(cozyApp({ icon: 'icon.svg' }, { 'icon.svg': '<svg/>' })))
  expect((await cozyCaller(oriel.url).install('codes', source)).status).toBe(401)
  expect((await user.install('Not_A_Slug', source)).status).toBe(422)
  expect((await user.install('codes', 'ftp://files.localhost/x')).status).toBe(422)
  expect((await user.install('codes', `${source}.gone`)).status).toBe(404)
  expect((await user.install('codes')).cause).toMatch(/No registry has a stable release/)
  expect((await user.update('codes', source)).status).toBe(404)

  expect(await user.install('codes', source)).toMatchObject({
    status: 202,
    body: {
      data: [{ type: 'io.cozy.apps', links: { self: '/apps/codes', icon: '/apps/codes/icon' } }],
    },
  })
  expect((await user.install('codes', source)).status).toBe(409)
  expect((await as('maintainer').call('GET', '/apps/codes')).status).toBe(404)
  const icon = await oriel.contributor.fetch('/apps/codes/icon')
  expect([icon.headers.get('content-type'), await icon.text()]).toEqual([
    expect.stringMatching(/^image\/svg/),
    '<svg/>',
  ])
  expect(icon.headers.get('content-security-policy')).toContain('sandbox')

  expect((await user.call('DELETE', '/apps/codes')).status).toBe(204)
  expect((await user.call('DELETE', '/apps/codes')).status).toBe(404)
  expect((await user.call('GET', '/apps/codes/other')).cause).toMatch(/not a whole Cozy stack/)
})

test('lists in pages', async () => {
  for (const slug of ['p3', 'p1', 'p2']) await user.install(slug, offer('paged', version('1.0.0')))
  const first = (await user.call('GET', '/apps/?limit=2&start_key=io.cozy.apps/p')).body
  const second = (await user.call('GET', first.links.next.replace(oriel.url, ''))).body
  expect([first, second].map(({ data }) => data.map(({ attributes }) => attributes.slug))).toEqual([
    ['p1', 'p2'],
    ['p3'],
  ])
  expect(second).toMatchObject({ links: {}, meta: { count: 1 } })
  expect((await user.call('GET', '/apps/?limit=many')).status).toBe(422)
})

test('streams the states, and ends on a failure', async () => {
  const path = `/apps/streamed?Source=${offer('streamed', version('1.0.0'))}`
  expect(await eventsOf('POST', path)).toEqual(['installing', 'ready'])
  expect(await eventsOf('PUT', path)).toEqual(['upgrading', 'ready'])
  offer('streamed', version('2.0.0').subarray(0, 100))
  expect(await eventsOf('PUT', path)).toEqual(['upgrading', 'error: The archive is truncated.'])
})

test('the old version runs during an update, and after one that fails', async () => {
  const { visit } = await install('steady', cozyApp())
  const gate = createGate()
  const source = sites.serve('files/slow', gate.hold({ body: version('2.0.0').subarray(0, 100) }))
  const updating = user.update('steady', source)
  const attributes = async () => (await user.call('GET', '/apps/steady')).app.attributes
  await vi.waitUntil(async () => (await attributes()).state === 'upgrading', 10_000)
  expect((await visit('/')).body).toContain('Version 1.0.0')
  expect((await user.update('steady')).status).toBe(409)

  gate.open()
  await updating
  await expect
    .poll(attributes)
    .toMatchObject({ state: 'ready', error: 'The archive is truncated.' })
  expect((await visit('/')).body).toContain('Version 1.0.0')
})

test('PermissionsAcked=false holds back only an update that asks for more', async () => {
  const { visit } = await install('held', cozyApp())
  const unacked = (archive) =>
    user.update('held', offer('next', archive), { PermissionsAcked: false })
  expect((await unacked(version('1.1.0'))).app.attributes.version).toBe('1.1.0')
  const terms = { terms: { url: 'https://notes.example/terms', version: '2' } }
  for (const more of [terms, FILES]) {
    expect((await unacked(version('2.0.0', more))).app.attributes).toMatchObject({
      ...{ state: 'ready', version: '1.1.0', available_version: '2.0.0' },
      source: expect.stringContaining('next'),
    })
  }
  expect((await visit('/')).body).toContain('Version 1.1.0')
  expect(
    (await oriel.contributor.post('/me/packages/held/consent', { revision: 'stale' })).status,
  ).toBe(409)
  await user.update('held')
  expect((await visit('/')).body).toContain('Version 2.0.0')
})

test('a token is good only for what its app declares', async () => {
  const plain = await install('plain', cozyApp())
  const asPlain = await plain.asApp()
  expect((await asPlain.call('GET', '/apps/plain')).status).toBe(200)
  expect((await asPlain.call('GET', '/apps/')).status).toBe(403)
  expect((await asPlain.call('DELETE', '/apps/plain')).status).toBe(403)
  const bearer = { authorization: `Bearer ${await plain.token()}` }
  for (const path of ['/me/packages', '/tokens', '/repos/maintainer/atlas']) {
    expect((await oriel.anonymous.get(path, bearer)).status).toBe(403)
  }

  const rule = { type: 'io.cozy.apps', verbs: ['GET'], selector: 'slug', values: ['plain'] }
  const reader = await (await install('reader', cozyApp({ permissions: { rule } }))).asApp()
  expect((await reader.call('GET', '/apps/plain')).status).toBe(200)
  expect((await reader.call('GET', '/apps/held')).status).toBe(403)
  await user.call('DELETE', '/apps/plain')
  expect((await asPlain.call('GET', '/apps/plain')).status).toBe(401)
})

test('cozy-client lists, installs and removes, and a store app cannot consent for its user', async () => {
  await oriel.maintainer.post('/releases', { download: offer('release', version('3.0.0', FILES)) })
  const store = await install('store', cozyApp({ permissions: { apps: { type: 'io.cozy.apps' } } }))
  const client = new CozyClient({ uri: oriel.url, token: await store.token() })
  const registry = new Registry({ client })
  const installed = async () =>
    (await client.getStackClient().collection('io.cozy.apps').all()).data.find(
      ({ slug }) => slug === 'notes',
    )

  const [listed] = await registry.fetchApps({ channel: 'stable', type: 'webapp' })
  expect(listed).toMatchObject({ slug: 'notes', latest_version: { version: '3.0.0' } })
  await expect(registry.installApp(listed, offer('other', version('1.0.0')))).rejects.toThrow(
    /only from registry/,
  )
  await expect(
    registry.installApp({ slug: 'held', installed: true }, 'registry://notes'),
  ).rejects.toThrow(/only from registry/)
  await registry.installApp(listed, 'registry://notes/stable')
  expect(await installed()).toMatchObject({ state: 'installed', version: '3.0.0' })

  const { packages } = (await oriel.contributor.get('/me/packages')).body
  const { revision } = packages.find(({ slug }) => slug === 'notes').held
  await oriel.contributor.post('/me/packages/notes/consent', { revision })
  const { data } = await client.query(Q('io.cozy.apps').getById('io.cozy.apps/notes'))
  expect([data].flat()).toMatchObject([{ attributes: { state: 'ready' } }])
  await registry.uninstallApp(listed)
  expect(await installed()).toBeUndefined()
})
