import { Webhook } from 'standardwebhooks'
import { expect, onTestFinished, test } from 'vitest'
import { DESK, DESK_ORIGIN, deskApp, deskProduct } from '../../../../test-support/desk.ts'
import { startDesk } from '../../../../test-support/desk-registry.ts'
import { startSites } from '../../../../test-support/site.ts'
import { eventually } from '../../../../test-support/webhooks.ts'

const SAVED = { kind: 'inbox', resource: 'support', event: 'ticket:saved', data: { id: 7 } }
const events = {
  'ticket:saved': { needs: 'ticket:read', schema: { type: 'object', required: ['id'] } },
  counted: { schema: { type: 'integer' } },
}
const refusalOf = ({ status, body }) => `${status} ${body?.detail}`

async function start() {
  const resources = { ...DESK.resources, team: { noun: 'team' } }
  const desk = await startDesk(onTestFinished, {
    products: [deskProduct({ events, resources })],
    embedOrigins: ['https://shop.example'],
  })
  const sites = await startSites(onTestFinished)

  /** Enables an app that asks for every event. */
  async function listen(key, { claims = {}, ...fields } = {}) {
    const url = sites.serve(`${key}/hook`, '')
    const webhooks = ['activate', '*'].map((event) => ({ on: 'inbox', event, url }))
    await desk.publish(deskApp(key, { modules: [], webhooks, ...fields }))
    await (await desk.page(claims)).enable(key)
    const requests = () => sites.requests(url)
    return { requests, heard: () => requests().map(({ body }) => JSON.parse(body).type) }
  }
  const raise = async (fields = {}, claims = {}) =>
    (await desk.server(claims)).post('/events', { ...SAVED, ...fields })
  return { ...desk, listen, raise }
}

test('a product’s server raises a signed webhook, which names the kind and the resource', async () => {
  const { listen, raise, author } = await start()
  const resource = 'EU/sales & más'
  const app = await listen('notes', { claims: { resource } })
  expect((await raise({ resource })).status).toBe(204)

  await eventually(app.heard).toEqual(['activate', 'ticket:saved'])
  const { signingSecret } = (await author.get('/apps/notes/credentials')).body
  const [toggle, saved] = app.requests().map(({ url, body, headers }) => {
    expect([...new URL(url).searchParams]).toEqual([['inbox', resource]])
    return new Webhook(signingSecret).verify(body, headers)
  })
  expect(toggle).toMatchObject({ kind: 'inbox', resource, data: { target: 'inbox' } })
  expect(saved).toMatchObject({ kind: 'inbox', resource, data: { id: 7 } })
  expect(saved).not.toHaveProperty('repo')
})

test('an app hears only what it is permitted, on the resource where it is enabled', async () => {
  const { listen, raise } = await start()
  const unpermitted = await listen('plain', { permissions: [] })
  const byId = await listen('notes', { claims: { resource_id: '1' } })

  await raise()
  await raise({ resource: 'sales', event: 'counted', data: 1 })
  await raise({ kind: 'team', event: 'counted', data: 2 })
  // Deliveries are in order, so whatever had been sent wrongly would come before these.
  expect((await raise({ event: 'counted', data: 3 })).status).toBe(204)
  await raise({ resource: 'renamed', resource_id: '1', event: 'counted', data: 4 })

  for (const [app, count] of [
    [unpermitted, 3],
    [byId, 4],
  ]) {
    const dataOf = () => app.requests().map(({ body }) => JSON.parse(body).data)
    await eventually(dataOf).toEqual([{ target: 'inbox' }, count])
  }
})

test('only a token for events raises one, and it is good for nothing else', async () => {
  const { page, server, raise, operator, author, anonymous } = await start()
  for (const headers of [{}, { origin: DESK_ORIGIN }]) {
    expect(refusalOf(await (await page()).post('/events', SAVED, headers))).toMatch(
      /^403 .*"scope": "events"/,
    )
  }
  expect((await anonymous.post('/events', SAVED)).status).toBe(401)
  expect((await author.post('/events', SAVED)).status).toBe(403)
  expect((await operator.post('/events', SAVED)).status).toBe(204)
  expect((await raise({}, { iss: 'https://shop.example' })).status).toBe(404)

  const holder = await server({ sub: 'ada', kind: 'inbox', resource: 'support', right: 'admin' })
  for (const path of ['/modules?kind=inbox&resource=support', '/resources/inbox/support/apps'])
    expect(refusalOf(await holder.get(path))).toMatch(/^403 .*good only for raising events/)
  expect((await holder.post('/tokens', { name: 'mine' })).status).toBe(403)
})

test('a token’s claims narrow where it raises events', async () => {
  const { raise } = await start()
  const narrow = { kind: 'inbox', resource: 'support' }
  expect((await raise({}, narrow)).status).toBe(204)
  for (const fields of [{ kind: 'team' }, { resource: 'sales' }, { resource_id: '2' }])
    expect((await raise(fields, narrow)).status).toBe(403)
  expect((await raise({ resource_id: '2' }, { resource_id: '1' })).status).toBe(403)
})

test('a bad event is refused, with its fault', async () => {
  const { raise } = await start()
  for (const [fields, fault] of [
    [{ event: 'ticket:lost' }, /^400 .*has no event "ticket:lost"/],
    [{ event: 'activate' }, /^400 .*has no event "activate"/],
    [{ data: {} }, /^400 .*required property "id"/],
    [{ data: [] }, /^400 .*Expected "object"/],
    [{ data: { id: 'x'.repeat(65_536) } }, /^413 .*64 kB/],
    [{ kind: 'folder' }, /^404 .*kind "folder"/],
    [{ kind: undefined }, /^400 .*"kind"/],
    [{ kind: undefined, resource: 'a/b', event: 'saved' }, /^400 .*a name with a colon/],
    [{ kind: 'repo', resource: 'a/b', data: 7 }, /^400 data: must be an object/],
  ])
    expect(refusalOf(await raise(fields))).toMatch(fault)
})
