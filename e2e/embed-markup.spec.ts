// A product's server pastes the answer of GET /api/v1/embed into its page.
import { STRICT_POLICY } from './support/desk.ts'
import { expect, guestOf, wrapperOf } from './support/fixtures.ts'
import { test as base } from './support/wire.ts'

const SIDEBAR = { element: 'panels', location: 'ticket.sidebar', id: 'apps' }
const TAB = { type: 'tab', location: undefined }
const EMBED_SCRIPT = /embed\/v1\.js/

const test = base.extend({
  markup: ({ oriel, desk }, use) =>
    use(async (fields) => {
      const given = {
        kind: 'inbox',
        resource: 'support',
        nonce: 'n0nce',
        token: await desk.token(),
      }
      const response = await fetch(
        `${oriel.url}/api/v1/embed?${new URLSearchParams({ ...given, ...fields })}`,
      )
      expect(response.status).toBe(200)
      return response.text()
    }),
  open: ({ page, sites }, use) =>
    use((body, script = '', query = '') => {
      const html = `<!doctype html><script nonce="n0nce">
          const errors = []
          addEventListener('oriel-error', (event) => errors.push(event.detail.message))
          addEventListener('securitypolicyviolation', (event) => errors.push(event.violatedDirective))
        </script>${body}<footer>End</footer><script nonce="n0nce">${script}</script>`
      const url = sites.serve('product/page', { headers: STRICT_POLICY, body: html })
      return page.goto(url + query, { waitUntil: 'commit' })
    }),
})

test('frames start before the embed’s script, which takes them over where they are', async ({
  page,
  desk,
  apps,
  sites,
  wire,
  markup,
  open,
}) => {
  const height = 100
  const guestPage = apps.guestPage('', { autoHeight: false })
  const url = `${sites.serve('filled/main', guestPage)}?ticket={ticket.id}`
  await desk.add('plain', { modules: [{ height, page: guestPage }] })
  await desk.add('filled', { modules: [{ height, url }] })
  wire.hold(EMBED_SCRIPT)
  await open(
    await markup({ ...SIDEBAR, context: '{"ticket": {"id": 7}}' }),
    "apps.methods = { 'notes.add': (caller, text) => ({ text }) }",
  )
  await expect.poll(() => [apps.loads('plain'), apps.loads('filled')]).toEqual([1, 1])
  // The guest greets only once, so its greeting has to be kept for the host.
  const early = await (
    await wrapperOf(page, 'plain/main').locator('iframe').elementHandle()
  ).contentFrame()
  await early.waitForFunction('window.events', undefined, { polling: 50 })
  const footer = await page.locator('footer').boundingBox()

  wire.release()
  wire.hold(/api\/v1/)
  const [plain, filled] = [await guestOf(page, 'plain/main'), await guestOf(page, 'filled/main')]
  expect(plain).toBe(early)
  expect(filled.url()).toContain('ticket=7')
  expect(await page.locator('footer').boundingBox()).toEqual({
    ...footer,
    y: expect.closeTo(footer.y, -0.5),
  })
  expect(await plain.evaluate('firstContext')).toMatchObject({ ticket: { id: 7 }, canWrite: true })
  wire.release()
  expect(await plain.evaluate("host.notes.add('Hi')")).toEqual({ text: 'Hi' })
  expect(await plain.evaluate("codeOf(host.storage.set('k', 1))")).toBe('ok')

  await desk.add('later')
  await guestOf(page, 'later/main')
  expect([apps.loads('plain'), apps.loads('filled')]).toEqual([1, 1])
  expect(wire.seen.filter((line) => /probe.*plain/.test(line))).toEqual([])
  expect(await desk.errors()).toEqual([])
})

test('the linked tab and the panels of one resource both start early, and share a host', async ({
  page,
  desk,
  apps,
  wire,
  markup,
  open,
}) => {
  await desk.add('first', { modules: [TAB] })
  await desk.add('both', { modules: [TAB, { key: 'side', location: undefined }] })
  wire.hold(EMBED_SCRIPT)
  const body =
    (await markup({ element: 'panels' })) + (await markup({ element: 'tabs', links: 'fragment' }))
  await open(body, '', '#oriel=both/main/week')
  await expect.poll(() => apps.loads('both')).toBe(2)

  wire.release()
  const [tab, panel] = [await guestOf(page, 'both/main'), await guestOf(page, 'both/side')]
  expect(await tab.evaluate('firstContext.route')).toBe('/week')
  await tab.evaluate("host.broadcast('hello', 1)")
  await expect.poll(() => panel.evaluate('events.map(([name]) => name)')).toContain('message')
  expect([apps.loads('first'), apps.loads('both')]).toEqual([0, 2])
  await page.getByRole('link', { name: 'first' }).click()
  await expect(wrapperOf(page, 'first/main')).toBeVisible()
})

test('a frame whose URL needs a context that the page sets waits for it', async ({
  page,
  desk,
  apps,
  sites,
  markup,
  open,
}) => {
  await desk.add('a', {
    modules: [{ url: `${sites.serve('a/main', apps.guestPage())}?t={ticket.id}` }],
  })
  await open(await markup(SIDEBAR), 'apps.context = { ticket: { id: 8 } }')
  expect((await guestOf(page, 'a/main')).url()).toContain('t=8')
  expect(apps.loads('a')).toBe(1)
})

test('an element that is moved to another resource before its upgrade drops the written apps', async ({
  page,
  desk,
  apps,
  wire,
  markup,
  open,
}) => {
  await desk.add('old')
  await desk.add('new', { resource: 'sales' })
  wire.hold(EMBED_SCRIPT)
  await open(await markup(SIDEBAR))
  await expect.poll(() => apps.loads('old')).toBe(1)
  await page.evaluate(
    `apps.setAttribute('resource', 'sales'); apps.token = '${await desk.token({ resource: 'sales' })}'`,
  )
  wire.release()
  await guestOf(page, 'new/main')
  await expect(page.locator('iframe')).toHaveCount(1)
})

test('markup that arrives after the elements are defined needs no call either', async ({
  page,
  desk,
  wire,
  markup,
}) => {
  await desk.add('a')
  await desk.open('')
  wire.hold(/api\/v1/)
  await page.evaluate(
    (html) => document.body.append(document.createRange().createContextualFragment(html)),
    await markup(SIDEBAR),
  )
  await guestOf(page, 'a/main')
  await expect(page.locator('iframe')).toHaveCount(1)
})

test('a linked tab hides the product’s content from the start, unless the script never comes', async ({
  page,
  desk,
  wire,
  markup,
  open,
}) => {
  await desk.add('a', { modules: [TAB] })
  const content = page.locator('footer')
  await page.clock.install()
  wire.hold(EMBED_SCRIPT)
  await open(await markup({ element: 'tabs', bar: '##', content: 'footer' }), '', '?oriel=a/main')
  await expect(page.locator('iframe')).toHaveCount(1)
  await expect(content).toBeHidden()
  await page.clock.runFor(10_000)
  await expect(page.locator('iframe')).toHaveCount(0)
  await expect(content).toBeVisible()

  // With no bar to be found, the element draws its own.
  wire.release()
  await guestOf(page, 'a/main')
  await expect(page.getByRole('link', { name: 'a' })).toBeVisible()
  expect(await desk.errors()).toEqual([
    'The attribute "bar" must be a CSS selector, and "##" is not.',
  ])
})
