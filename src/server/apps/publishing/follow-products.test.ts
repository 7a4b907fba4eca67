import { expect, onTestFinished, test } from 'vitest'
import { DESK, deskApp, deskPanel, deskProduct } from '../../../../test-support/desk.ts'
import { startDesk } from '../../../../test-support/desk-registry.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { startSites } from '../../../../test-support/site.ts'

const ADD_NOTE = DESK.methods['notes.add']
const SIDEBAR = DESK.locations['ticket.sidebar']
const AGREED = { context: ['ticket'], methods: { 'notes.add': 'write' }, events: ['ticket:saved'] }
const adding = (section, name, value) => ({ [section]: { ...DESK[section], [name]: value } })

/** Enables an app under one declaration. `restart` takes another's changed sections, or null. */
async function enable(app = deskApp('notes'), declared = {}) {
  const dataDir = scratchFolder(onTestFinished)
  let desk: Awaited<ReturnType<typeof startDesk>> | undefined
  async function restart(overrides) {
    await desk?.close()
    const products = overrides ? [deskProduct(overrides)] : []
    desk = await startDesk(onTestFinished, { dataDir, products })
    const page = await desk.page()
    return { ...desk, ...page, allowance: async () => (await page.modules())[0].allowance }
  }
  const first = await restart(declared)
  await first.publish(app)
  await first.enable(app.key)
  return { first, restart }
}

test.each([
  [
    'a new method under an agreed permission',
    adding('methods', 'ticket.delete', { needs: 'ticket:write', description: 'Delete it' }),
    'Have Desk do “ticket.delete”: Delete it',
    { methods: { ...AGREED.methods, 'ticket.delete': 'read' } },
  ],
  [
    'a lowered right',
    adding('methods', 'notes.add', { ...ADD_NOTE, right: 'read' }),
    'Use “notes.add” for viewers with only read rights',
    { methods: { 'notes.add': 'read' } },
  ],
  [
    'a piece added to a location',
    {
      ...adding('context', 'customer', { needs: 'ticket:read' }),
      locations: { 'ticket.sidebar': { ...SIDEBAR, context: ['ticket', 'customer'] } },
    },
    'See the page’s “customer”',
    { context: ['ticket', 'customer'] },
  ],
  [
    'a new event',
    adding('events', 'ticket:paid', {}),
    'Hear of “ticket:paid” events',
    { events: ['ticket:saved', 'ticket:paid'] },
  ],
  [
    'a reworded permission',
    adding('permissions', 'ticket:write', 'Change anything'),
    'Change anything',
    {},
  ],
])('%s waits for an admin', async (_, changed, text, gained) => {
  const page = await (await enable()).restart(changed)
  expect(await page.allowance()).toEqual(AGREED)
  const [{ update }] = await page.apps()
  expect(update.demands).toEqual([{ kind: 'permission', text }])

  await page.enable('notes', { revision: update.app.revision })
  expect(await page.allowance()).toEqual({ ...AGREED, ...gained })
})

test('a dropped `needs` opens nothing, even if the app is published again or switched off and on', async () => {
  const url = (await startSites(onTestFinished)).serve('notes/hook', '')
  const app = deskApp('notes', { permissions: [], webhooks: [{ on: 'inbox', event: '*', url }] })
  const page = await (await enable(app)).restart({
    context: { ticket: {} },
    methods: { 'notes.add': {} },
    events: { 'ticket:saved': {} },
  })
  await page.publish({ ...app, version: '2.0.0' })
  const [{ revision, update }] = await page.apps()
  await page.disable('notes')
  await page.enable('notes', { revision })

  expect(update.demands).toHaveLength(3)
  expect(await page.allowance()).toEqual({ context: [], methods: {}, events: [] })
  const event = { kind: 'inbox', resource: 'support', event: 'ticket:saved' }
  expect((await (await page.server()).post('/events', event)).status).toBe(204)
  expect((await page.author.get('/apps/notes/deliveries')).body.deliveries).toEqual([])
})

test('a piece that an app has at one location waits for an admin at another', async () => {
  const footer = (context) => adding('locations', 'footer', { ...SIDEBAR, context })
  const app = deskApp('notes')
  app.modules.push(deskPanel('https://notes.example/', { key: 'footer', location: 'footer' }))
  const page = await (await enable(app, footer([]))).restart(footer(['ticket']))
  const piecesInFooter = async () => (await page.modules('footer'))[0].allowance.context

  expect(await piecesInFooter()).toEqual([])
  const [{ update }] = await page.apps()
  expect(update.demands).toMatchObject([{ text: 'See the page’s “ticket” at “footer” too' }])
  await page.enable('notes')
  expect(await piecesInFooter()).toEqual(['ticket'])
})

test('what a declaration takes away goes at once, and returns only with consent', async () => {
  const { restart } = await enable()
  const narrowed = await restart({
    ...adding('methods', 'notes.add', { ...ADD_NOTE, right: 'admin' }),
    locations: { 'ticket.sidebar': { ...SIDEBAR, context: [] } },
    events: {},
  })
  expect(await narrowed.allowance()).toEqual({
    context: [],
    methods: { 'notes.add': 'admin' },
    events: [],
  })
  const restored = await restart({})
  expect((await restored.allowance()).context).toEqual([])
  await restored.enable('notes')
  expect(await restored.allowance()).toEqual(AGREED)
})

test('undoing a change that opened more withdraws its update', async () => {
  const { restart } = await enable()
  await restart(adding('events', 'ticket:paid', {}))
  const page = await restart({})
  expect([await page.allowance(), (await page.apps())[0].update]).toEqual([AGREED, undefined])
})

test.each([
  [{ name: 'Helpdesk' }, { productName: 'Helpdesk' }],
  [{ resources: { inbox: { noun: 'queue' } } }, { nouns: { inbox: 'queue' } }],
])('a new name needs no consent (%#)', async (changed, surface) => {
  const [app] = await (await (await enable()).restart(changed)).apps()
  expect([app.surface, app.update]).toMatchObject([surface, undefined])
})

test('an app that names something now gone is hidden with the reason, and returns with its data', async () => {
  const { first, restart } = await enable()
  const entry = first.bridge('storage', (await first.modules())[0], { key: 'pin' })
  await first.put(entry, { value: 'kept' })

  for (const [changed, reason] of [
    [{ locations: {} }, 'location “ticket.sidebar”, which Desk does not have'],
    [adding('locations', 'ticket.sidebar', { ...SIDEBAR, type: 'tab' }), 'which takes a tab'],
    [{ permissions: { 'ticket:read': 'See it' }, methods: {} }, 'permission “ticket:write”'],
  ]) {
    const page = await restart(changed)
    expect(await page.modules()).toEqual([])
    expect(await page.apps()).toMatchObject([
      { enabled: true, hidden: expect.stringContaining(reason) },
    ])
    expect((await page.get(entry)).status).toBe(404)
    expect((await page.enable('notes')).body.detail).toContain(reason)
  }
  for (const [changed, reason] of [
    [{ resources: { team: { noun: 'team' } }, locations: {} }, 'kind “inbox”'],
    [null, 'product “desk”, which is not declared here'],
  ]) {
    const { anonymous } = await restart(changed)
    expect((await anonymous.get('/apps/notes')).body.hidden).toContain(reason)
    expect((await anonymous.get('/apps')).body.apps[0].hidden).toContain(reason)
  }

  const page = await restart({})
  expect(await page.allowance()).toEqual(AGREED)
  expect((await page.get(entry)).body.value).toBe('kept')
  expect((await page.apps())[0]).not.toHaveProperty('hidden')
})
