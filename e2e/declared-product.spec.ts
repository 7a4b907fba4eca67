// A product that declares its own surface, with the registry behind its elements.
import { decodeJwt } from 'jose'
import { bundleScript } from '../tooling/bundle.ts'
import { BOTH, test } from './support/desk.ts'
import { dialogGuestOf, expect, guestOf, heard, wrapperOf } from './support/fixtures.ts'

test.use({ hasExamples: false })

const sidebar = (token, resource = 'support') =>
  `<oriel-panels id="apps" kind="inbox" resource="${resource}" location="ticket.sidebar" token="${token}"></oriel-panels>`

/** This runs before the embed's module, and so before the element is defined. */
const PAGE_SCRIPT = `
  const notes = []
  apps.context = { ticket: { id: 7 } }
  apps.methods = {
    'notes.add': (caller, text) => ({ id: notes.push([caller.module.app.key, caller.context.ticket.id, text]) }),
  }`
const setContext = (page, context) =>
  page.evaluate((context) => Object.assign(apps, { context }) && undefined, context)

test('an app gets what it is permitted, and every refusal comes before the product’s code', async ({
  page,
  desk,
}) => {
  const resource = 'EU / first line?'
  await desk.add('full', { resource })
  await desk.add('blind', { resource, permissions: [] })
  await desk.open(sidebar(await desk.token({ resource }), resource), PAGE_SCRIPT)
  const [full, blind] = [await guestOf(page, 'full/main'), await guestOf(page, 'blind/main')]

  expect(new URL(full.url()).searchParams.get('inbox')).toBe(resource)
  expect(await full.evaluate('firstContext')).toMatchObject({
    resource: { kind: 'inbox', name: resource },
    ticket: { id: 7 },
  })
  expect(await blind.evaluate('Object.keys(host.context)')).not.toEqual(
    expect.arrayContaining([expect.stringMatching(/^(ticket|repo|profile)$/)]),
  )

  expect(await full.evaluate("host.notes.add('Called back')")).toEqual({ id: 1 })
  for (const args of ['', '7', "'a', 'b'"])
    expect(await full.evaluate(`codeOf(host.notes.add(${args}))`)).toBe('invalid-argument')
  expect(await full.evaluate('codeOf(host.notes.remove(1))')).toBe('unknown-method')
  expect(await blind.evaluate("codeOf(host.notes.add('x'))")).toBe('permission-denied')

  const supported = (guest) =>
    guest.evaluate(() =>
      Promise.all(['notes.add', 'ticket:saved', 'storage.get', 'nope'].map(host.supports)),
    )
  expect(await supported(full)).toEqual([true, true, true, false])
  expect(await supported(blind)).toEqual([false, false, true, false])

  const token = await desk.token({ resource, right: 'read' })
  await page.evaluate((token) => apps.setAttribute('token', token), token)
  await expect.poll(() => full.evaluate("host.supports('notes.add')")).toBe(false)
  expect(await full.evaluate("codeOf(host.notes.add('x'))")).toBe('forbidden')
  expect(await page.evaluate('notes')).toEqual([['full', 7, 'Called back']])
  expect(await desk.errors()).toEqual([])
})

test('the product’s own failure stays on its page, unless it has one of the bridge’s codes', async ({
  page,
  desk,
}) => {
  await desk.add('a')
  await desk.open(sidebar(await desk.token()))
  const guest = await guestOf(page, 'a/main')
  const failure = () =>
    guest.evaluate("host.notes.add('x').catch(({ code, message }) => [code, message])")

  expect(await failure()).toEqual(['unsupported', 'This page does not offer notes.add.'])
  await page.evaluate("apps.methods = { 'notes.add'() { throw new Error('db-7 is down') } }")
  expect(await failure()).toEqual(['internal', 'The page failed to do notes.add.'])
  await page.evaluate(`apps.methods = {
    'notes.add': () => Promise.reject({ code: 'conflict', message: 'The ticket is closed.' }) }`)
  expect(await failure()).toEqual(['conflict', 'The ticket is closed.'])
  expect(await desk.errors()).toEqual(['notes.add failed. db-7 is down'])
})

test('new context is an event, and reloads only the frame whose URL it changes', async ({
  page,
  apps,
  sites,
  desk,
}) => {
  const url = `${sites.serve('url/main', apps.guestPage())}?id={ticket.id}`
  const when = [{ condition: 'equals', target: 'ticket.id', params: { value: 8 } }]
  await desk.add('stays')
  await desk.add('url', { modules: [{ url }] })
  await desk.add('eighth', { modules: [{ when }] })
  await desk.add('blind', { permissions: [] })
  await desk.open(sidebar(await desk.token()), PAGE_SCRIPT)
  const [stays, blind] = [await guestOf(page, 'stays/main'), await guestOf(page, 'blind/main')]
  expect((await guestOf(page, 'url/main')).url()).toContain('?id=7&')
  await expect(wrapperOf(page, 'eighth/main')).toHaveCount(0)

  await setContext(page, { ticket: { id: 8 } })
  await guestOf(page, 'eighth/main')
  expect((await guestOf(page, 'url/main')).url()).toContain('?id=8&')
  expect((await heard(stays, 'context')).at(-1).ticket).toEqual({ id: 8 })
  expect(JSON.stringify(await heard(blind, 'context'))).not.toContain('ticket')

  await setContext(page, { ticket: { id: 8, subject: 'Refund' } })
  await expect.poll(() => stays.evaluate('host.context.ticket.subject')).toBe('Refund')
  expect(['stays', 'url', 'blind'].map(apps.loads)).toEqual([1, 2, 1])

  await setContext(page, { ticket: { subject: 'No id' }, tiket: {} })
  await expect.poll(() => stays.evaluate('host.context.ticket')).toBeUndefined()
  await setContext(page, { ticket: { id: 8, body: 'x'.repeat(65_536) } })
  await expect
    .poll(desk.errors)
    .toEqual([
      expect.stringMatching(/"ticket" does not fit its schema.*"id"/),
      expect.stringMatching(/"tiket" is not in the product’s declaration/),
      expect.stringMatching(/"ticket" is over the limit of 64 kB/),
    ])
})

test('a draft stays on its ticket while the page moves on, and is saved there', async ({
  page,
  apps,
  sites,
  desk,
}) => {
  const url = `${sites.serve('a/main', apps.guestPage())}?id={ticket.id}`
  await desk.add('a', { modules: [{ url }] })
  await desk.open(sidebar(await desk.token()), PAGE_SCRIPT)
  const guest = await guestOf(page, 'a/main')
  await guest.evaluate('host.setUnsavedChanges(true)')

  await setContext(page, { ticket: { id: 8 } })
  await expect(page.locator('.oriel-toast')).toBeVisible()
  await guest.evaluate("host.notes.add('Half typed')")
  expect(await page.evaluate('notes')).toEqual([['a', 7, 'Half typed']])
  await guest.evaluate('void host.setUnsavedChanges(false)')
  await expect(wrapperOf(page, 'a/main').locator('iframe')).toHaveAttribute('src', /\?id=8&/)
})

test('an event reaches the apps that may hear it, if it fits the declaration', async ({
  page,
  desk,
}) => {
  await desk.add('full')
  await desk.add('blind', { permissions: [] })
  await desk.open(sidebar(await desk.token()), PAGE_SCRIPT)
  const guests = [await guestOf(page, 'full/main'), await guestOf(page, 'blind/main')]
  for (const guest of guests)
    await guest.evaluate("void host.on('ticket:saved', (data) => events.push(['saved', data]))")

  await page.evaluate(() => {
    apps.emit('ticket:saved', 'seven')
    apps.emit('context', { theme: 'dark' })
    apps.emit('ticket:saved', { id: 7 })
  })
  await expect.poll(() => heard(guests[0], 'saved')).toEqual([{ id: 7 }])
  await guests[1].evaluate('host.getContext()')
  expect(await heard(guests[1], 'saved')).toEqual([])
  expect(await desk.errors()).toEqual([
    expect.stringContaining('The data of "ticket:saved" does not fit its schema.'),
    'The product’s declaration has no event "context".',
  ])
})

test('tabs, dialogs, storage and identity work as everywhere, and the token vouches for the ticket', async ({
  page,
  apps,
  sites,
  desk,
}) => {
  sites.serve('a/dialog', apps.guestPage())
  const modules = [{}, { key: 'tab', type: 'tab', location: 'inbox.tabs', label: 'Reports' }]
  await desk.add('a', { permissions: [...BOTH, 'identity'], modules })
  const token = await desk.token({ context: { ticket: { id: 7 } } })
  await desk.open(
    `${sidebar(token)}<oriel-tabs kind="inbox" resource="support" location="inbox.tabs" token="${token}"></oriel-tabs>`,
    PAGE_SCRIPT,
  )
  const [panel, tab] = [await guestOf(page, 'a/main'), await guestOf(page, 'a/tab')]
  await expect(page.getByRole('link', { name: 'Reports' })).toHaveAttribute('aria-current', 'page')
  await tab.evaluate("host.setRoute('/week')")
  await expect(page).toHaveURL(/oriel=a\/tab\/week$/)

  await panel.evaluate("host.storage.set('k', 1)")
  expect(await tab.evaluate("host.storage.get('k')")).toBe(1)

  const [signed] = await Promise.all([
    panel.evaluate('host.getToken()'),
    page.getByRole('button', { name: 'Allow' }).click(),
  ])
  expect(decodeJwt(signed.token)).toMatchObject({
    kind: 'inbox',
    context: { ticket: { id: 7 } },
  })

  await panel.evaluate("void host.openDialog({ url: '/dialog', title: 'Reply' })")
  await (await dialogGuestOf(page)).evaluate("host.notes.add('From a dialog')")
  expect(await page.evaluate('notes')).toEqual([['a', 7, 'From a dialog']])
  expect(await desk.errors()).toEqual([])
})

test('renewToken is asked for the next resource, unless the page brings a token for it', async ({
  page,
  desk,
}) => {
  await desk.add('a')
  await desk.add('b', { resource: 'billing' })
  let renewals = 0
  await page.exposeFunction('tokenFor', (resource) =>
    desk.token({ resource, jti: `${++renewals}` }),
  )
  await desk.open(sidebar(''), "apps.renewToken = () => tokenFor(apps.getAttribute('resource'))")
  await guestOf(page, 'a/main')
  await page.evaluate("apps.setAttribute('resource', 'billing')")
  await guestOf(page, 'b/main')
  expect([renewals, await desk.errors()]).toEqual([2, []])

  const given = await desk.token()
  await page.evaluate(`apps.token = '${given}'; apps.setAttribute('resource', 'support')`)
  await guestOf(page, 'a/main')
  expect(renewals).toBe(2)
})

test('one call starts the apps, and the product’s methods outlast an outage of the registry', async ({
  page,
  oriel,
  desk,
}) => {
  await desk.add('a')
  const calls = []
  page.on('request', (request) => request.url().includes('/modules?') && calls.push(request))
  // An open socket would ask once more, for what changed before it opened.
  await page.routeWebSocket(/live/, () => {})
  const lateChunks = ['declared', 'table'].map((name) =>
    page.waitForEvent('requestfinished', (request) => request.url().includes(`/embed/${name}-`)),
  )
  await desk.open(sidebar(await desk.token()), PAGE_SCRIPT)
  const guest = await guestOf(page, 'a/main')
  await Promise.all(lateChunks)
  expect(calls).toHaveLength(1)

  await oriel.close()
  expect(await guest.evaluate("host.supports('notes.add')")).toBe(true)
  expect(await guest.evaluate("host.notes.add('Still here')")).toEqual({ id: 1 })
})

test('an element that can never show its apps says why', async ({ page, desk }) => {
  await desk.open(sidebar(await desk.token()), "apps.methods = { 'note.add'() {} }")
  const expectLastError = (text) =>
    expect.poll(async () => (await desk.errors()).at(-1)).toContain(text)
  await expectLastError('The method "note.add" is not in the product’s declaration.')

  await page.evaluate('apps.methods = {}')
  for (const [name, value, cause] of [
    ['location', 'sidebar', 'declaration, which has: ticket.sidebar, inbox.tabs.'],
    ['location', 'inbox.tabs', 'is for a tab, so it needs <oriel-tabs>.'],
    ['kind', '', 'The token is for {"kind":"inbox","resource":"support"}, and the call is for'],
  ]) {
    await page.evaluate(([name, value]) => apps.setAttribute(name, value), [name, value])
    await expectLastError(cause)
  }
})

test('oriel/host has the registry’s driver, for a product with its own interface', async ({
  page,
  oriel,
  sites,
  desk,
}) => {
  await desk.add('a')
  sites.serve(
    'product/host.js',
    await bundleScript({ entry: 'src/host/index.ts', global: 'Oriel' }),
  )
  await page.goto(
    sites.serve(
      'product/own',
      `<!doctype html><meta charset="utf-8"><div id="tabs"></div><div id="panels"></div>
      <script src="host.js"></script>
      <script type="module">
        const registry = Oriel.connectRegistry('${oriel.url}', { token: '${await desk.token()}' })
        const host = Oriel.createHost({
          driver: registry.driver,
          slots: { tabs, panels, overlays: document.body },
          appearance: Oriel.readAppearance(document.documentElement),
        })
        const resource = { kind: 'inbox', name: 'support' }
        host.show(Oriel.applyContext({
          ...(await registry.view(resource, { location: 'ticket.sidebar' })),
          resource,
          showsPanels: true,
          context: { ticket: { id: 7 } },
          methods: { 'notes.add': ({ context }, text) => ({ on: context.ticket.id, text }) },
        }))
      </script>`,
    ),
  )
  const guest = await guestOf(page, 'a/main')
  expect(await guest.evaluate("host.notes.add('Hi')")).toEqual({ on: 7, text: 'Hi' })
  await guest.evaluate("host.storage.set('k', 1)")
  expect(await guest.evaluate("host.storage.get('k')")).toBe(1)
})
