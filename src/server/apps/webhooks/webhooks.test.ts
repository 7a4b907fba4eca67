import { parseXml } from '@rgrove/parse-xml'
import fc from 'fast-check'
import { Webhook } from 'standardwebhooks'
import { expect, onTestFinished, test } from 'vitest'
import { hasPostgres, postgresFor } from '../../../../test-support/databases.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { startTestRegistry } from '../../../../test-support/registry.ts'
import { createGate, startSites } from '../../../../test-support/site.ts'
import { addListener, eventually } from '../../../../test-support/webhooks.ts'
import { LEASE_MS } from '../../lib/lease-loop.ts'
import { fromNow, HOUR } from '../../lib/time.ts'
import { extendLeases } from './outbox.ts'
import { toXml } from './xml.ts'

async function start(options?) {
  const registry = await startTestRegistry(onTestFinished, options)
  const sites = await startSites(onTestFinished)
  return {
    ...registry,
    sites,
    listen: (key, settings?) => addListener(registry.maintainer, sites, key, settings),
    post: (event, data?, resource = 'maintainer/atlas') =>
      registry.maintainer.post('/events', { resource, event, data }),
  }
}

test('toggles and activity arrive in order, signed, with repo= appended', async () => {
  const { maintainer, listen, post } = await start()
  const app = await listen('ears')
  await maintainer.put(app.path)
  await post('issue:created', { title: 'Hi' })
  await maintainer.delete(`${app.path}?forget=true`)
  await post('issue:updated')
  await maintainer.put(app.path)
  const { signingSecret } = (await maintainer.get('/apps/ears/credentials')).body
  await maintainer.delete('/apps/ears')

  await eventually(app.types).toEqual([
    'activate',
    'issue:created',
    'deactivate',
    'activate',
    'deactivate',
  ])
  for (const { url, body, headers } of app.requests()) {
    expect(url).toBe(`${app.url}?repo=maintainer/atlas`)
    expect(new Webhook(signingSecret).verify(body, headers).repo).toBe('maintainer/atlas')
  }
  expect(app.payloads()[1].data).toEqual({ title: 'Hi' })
})

test('a profile’s app hears of its profile alone, in XML if it asks', async () => {
  const { listen, post } = await start()
  const app = await listen('ears', { target: 'profiles/maintainer', on: 'profile', format: 'xml' })
  await post('issue:created')
  await post('user:updated', { tags: ['<a>'] }, 'maintainer')

  await eventually(app.requests).toMatchObject([
    { url: `${app.url}?repo=maintainer`, headers: { 'content-type': 'application/xml' } },
    { body: expect.stringContaining('<data><tags><item>&#60;a&#62;</item></tags></data>') },
  ])
})

test('any JSON becomes well-formed XML, and text survives it', () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
      expect(parseXml(toXml('event', value)).root.name).toBe('event')
    }),
  )
  const text = 'a\r\n]]> & "é" 😀'
  expect(parseXml(toXml('event', { 'odd key': text })).root.text).toBe(text)
})

test('an app on both a repository and its account hears of an event once', async () => {
  const { maintainer, listen, post } = await start()
  const app = await listen('ears')
  await maintainer.put('/accounts/maintainer/apps/ears')
  await post('issue:created')
  await post('issue:created', {}, 'maintainer/vault')

  const log = (await app.log()).map(({ event, resource }) => `${event} ${resource}`)
  expect(log.sort()).toEqual([
    'activate maintainer',
    'activate maintainer/atlas',
    'issue:created maintainer/atlas',
    'issue:created maintainer/vault',
  ])
})

test('a failure is retried under the same id, and later events wait their turn', async () => {
  const { listen, post } = await start()
  const statuses = [503]
  const app = await listen('flaky', { answer: () => ({ status: statuses.shift() ?? 200 }) })
  await post('issue:created')

  await eventually(app.log).toMatchObject([
    { event: 'issue:created', state: 'delivered', attempts: 1 },
    { event: 'activate', state: 'delivered', attempts: 2, outcome: '200 OK' },
  ])
  const [second, first] = (await app.log()).map(({ id }) => id)
  expect(app.requests().map(({ headers }) => headers['webhook-id'])).toEqual([first, first, second])
})

test('a delivery is given up in the end, and its publisher can send it again', async () => {
  const { maintainer, contributor, deps, sites, listen, post } = await start()
  const app = await listen('down', { answer: { status: 500 } })
  await deps.store.updateTable('deliveries').set({ giveUpAt: '2000' }).execute()
  await eventually(app.log).toMatchObject([
    { state: 'failed', outcome: expect.stringMatching(/^500/) },
  ])
  const [{ id }] = await app.log()

  sites.serve('down/hook', '')
  await post('issue:created')
  await eventually(app.log).toMatchObject([{ state: 'delivered' }, { state: 'failed' }])
  for (const path of ['deliveries', 'credentials']) {
    expect((await contributor.get(`/apps/down/${path}`)).status).toBe(403)
  }
  expect((await maintainer.post(`/apps/hello/deliveries/${id}/attempts`)).status).toBe(404)
  await maintainer.post(`/apps/down/deliveries/${id}/attempts`)
  await eventually(app.log).toMatchObject([{}, { state: 'delivered' }])
  expect(app.requests().at(-1).headers['webhook-id']).toBe(id)
})

const inTwoMinutes = () => new Date(Date.now() + 120_000).toUTCString()

test.each([
  [429, () => ({ 'retry-after': '120' }), 120],
  [503, () => ({ 'retry-after': inTwoMinutes() }), 120],
  [
    503,
    () => ({ date: 'Sun, 06 Nov 1994 08:00:00 GMT', 'retry-after': 'Sun Nov  6 11:00:00 1994' }),
    10_800,
  ],
  [429, () => ({ 'retry-after': '9'.repeat(400) }), 86_400],
])('after a %i, the wait in Retry-After is kept (%#)', async (status, headersOf, seconds) => {
  const { deps, listen, post } = await start()
  const began = Date.now()
  const app = await listen('busy', { answer: () => ({ status, headers: headersOf() }) })
  await post('issue:created')
  await eventually(app.log).toMatchObject([{ attempts: 0 }, { state: 'pending', attempts: 1 }])

  const [, { id }] = await app.log()
  await extendLeases(deps.store, [{ id }], fromNow(LEASE_MS))
  const row = deps.store.selectFrom('deliveries').select('dueAt').where('id', '=', id)
  const askedAt = Date.parse((await row.executeTakeFirst()).dueAt) - seconds * 1000
  // A date has whole seconds only.
  expect(askedAt).toBeGreaterThanOrEqual(began - 1000)
  expect(askedAt).toBeLessThanOrEqual(Date.now() + 1000)
})

test('a Retry-After that cannot be read leaves the usual retries', async () => {
  const { listen } = await start()
  const answers = [{ status: 429, headers: { 'retry-after': 'soon' } }]
  const app = await listen('vague', { answer: () => answers.shift() ?? '' })
  await eventually(app.log).toMatchObject([{ state: 'delivered', attempts: 2 }])
})

test('410 ends a delivery at once, and the next event is still sent', async () => {
  const { listen, post } = await start()
  const statuses = [410]
  const app = await listen('gone', { answer: () => ({ status: statuses.shift() ?? 200 }) })
  await post('issue:created')
  await eventually(app.log).toMatchObject([
    { state: 'delivered' },
    { state: 'failed', attempts: 1, outcome: '410 Gone' },
  ])
})

test('a replaced secret signs beside the new one for a day, or until it is revoked', async () => {
  const { maintainer, contributor, deps, listen, post } = await start()
  const app = await listen('ears')
  const path = '/apps/ears/credentials'
  const secrets = [(await maintainer.get(path)).body.signingSecret]
  async function replace() {
    const { body } = await maintainer.post(`${path}/signing-secret`)
    secrets.push(body.signingSecret)
    return body
  }
  async function whichVerify() {
    const type = `count:${app.requests().length}`
    await post(type)
    await eventually(app.types).toContain(type)
    const { body, headers } = app.requests().at(-1)
    return secrets.map((secret) => {
      try {
        return new Webhook(secret).verify(body, headers).type === type
      } catch {
        return false
      }
    })
  }

  const { previousSecretExpiresAt } = await replace()
  expect((Date.parse(previousSecretExpiresAt) - Date.now()) / HOUR).toBeCloseTo(24, 1)
  expect((await contributor.delete(`${path}/previous-signing-secret`)).status).toBe(403)
  expect(await whichVerify()).toEqual([true, true])

  await replace()
  expect(await whichVerify()).toEqual([false, true, true])
  const revoked = await maintainer.delete(`${path}/previous-signing-secret`)
  expect([revoked.status, revoked.body.previousSecretExpiresAt]).toEqual([200, undefined])
  expect(await whichVerify()).toEqual([false, false, true])

  await replace()
  const expired = { previousSecretExpiresAt: fromNow(-1) }
  await deps.store.updateTable('appCredentials').set(expired).execute()
  expect(await whichVerify()).toEqual([false, false, false, true])
  expect((await maintainer.get(path)).body).not.toHaveProperty('previousSecretExpiresAt')
})

test('an update that corrects the address rescues a waiting delivery', async () => {
  const { maintainer, sites, listen } = await start()
  const app = await listen('typo', { answer: { status: 404 } })
  const webhooks = [{ on: 'repo', event: 'activate', url: sites.serve('typo/right', '') }]
  await maintainer.post('/apps', { key: 'typo', name: 'typo', webhooks })
  await eventually(app.log).toMatchObject([{ state: 'delivered' }])
})

test('a hanging app delays neither toggles nor other apps', async () => {
  const { maintainer, listen, post } = await start()
  const stuck = await listen('stuck', { answer: createGate().hold('') })
  const healthy = await listen('healthy')
  await post('issue:created')
  await maintainer.delete(stuck.path)

  await eventually(healthy.types).toEqual(['activate', 'issue:created'])
  await eventually(stuck.types).toEqual(['activate'])
})

test('two processes on one store send each delivery once, in order', {
  skip: !hasPostgres,
}, async () => {
  const dataDir = scratchFolder(onTestFinished)
  const database = await postgresFor(dataDir)
  const { listen, post } = await start({ dataDir, database })
  await startTestRegistry(onTestFinished, { dataDir, database })
  const app = await listen('ears')
  const names = Array.from({ length: 20 }, (_, number) => `count:${number}`)
  for (const name of names) await post(name)

  await eventually(app.types).toEqual(['activate', ...names])
})

test('a private address is refused, and the log says so', async () => {
  const { listen } = await start({ allowedNetworks: 'public' })
  const app = await listen('inside')
  await eventually(app.log).toMatchObject([{ outcome: expect.stringContaining('not a public') }])
  expect(app.requests()).toEqual([])
})

test('only admins and the operator post events, within limits', async () => {
  const { contributor, post } = await start()
  const event = { resource: 'maintainer/atlas', event: 'issue:created' }
  const deep = JSON.parse(`${'{"a":'.repeat(40)}1${'}'.repeat(40)}`)

  expect((await contributor.post('/events', event)).status).toBe(403)
  expect((await post('issue:created', {}, 'contributor/field-notes')).status).toBe(204)
  expect((await post('deactivate')).body.detail).toContain('with a colon')
  expect((await post('a:b', { text: 'x'.repeat(70_000) })).body.detail).toContain('64 kB')
  expect((await post('a:b', deep)).body.detail).toContain('32 levels')
})
