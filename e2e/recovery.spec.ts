import { createGate } from '../test-support/site.ts'
import { test } from './support/connect.ts'
import {
  ATLAS,
  cardOf,
  contentOf,
  expect,
  guestOf,
  tabLink,
  wrapperOf,
} from './support/fixtures.ts'

test.use({ hasExamples: false })

const PLAIN = '<h1>Working</h1>'
const headingOf = (page, id) => contentOf(page, id).getByRole('heading')

test('tabs that were opened offline come back with the network', async ({
  page,
  apps,
  connect,
  context,
}) => {
  await apps.add('plain', { modules: [{ page: `${PLAIN}<a href="next">Next</a>` }] })
  await apps.add('sdk', { modules: [{ bridge: true }] })
  await connect.add('signed', {
    modules: { repoPages: [{ key: 'main', name: { value: 'signed' }, url: '/main' }] },
  })
  await page.goto(ATLAS)
  await expect(page.getByRole('heading', { name: 'Try this' })).toBeVisible()

  await context.setOffline(true)
  for (const key of ['signed', 'sdk', 'plain']) {
    await tabLink(page, key).click()
    await expect(wrapperOf(page, `${key}/main`)).toHaveAttribute('data-state', 'failed')
  }
  // The host checks a plain page once it has loaded. An outage during that check would fail it.
  const checked = page
    .waitForResponse((response) => response.request().resourceType() === 'document')
    .then(() => page.waitForResponse((response) => response.request().method() === 'HEAD'))
  await context.setOffline(false)
  await checked
  await expect(wrapperOf(page, 'plain/main')).toHaveAttribute('data-state', 'ready')
  await expect(headingOf(page, 'plain/main')).toBeVisible()
  await context.setOffline(true)
  await contentOf(page, 'plain/main').getByText('Next').click()
  await expect(cardOf(page, 'plain/main')).toContainText('cannot be reached')
  await context.setOffline(false)
  await expect(headingOf(page, 'plain/main')).toHaveText('Working')
  await tabLink(page, 'sdk').click()
  await guestOf(page, 'sdk/main')
  await tabLink(page, 'signed').click()
  await expect(contentOf(page, 'signed/main').locator('#content')).toBeVisible()
})

test('frames come back by themselves once their servers do', async ({ page, apps, sites }) => {
  const deploying = { type: 'panel', page: { status: 503, body: 'Deploying' } }
  await apps.add('a', { modules: [{ ...deploying, bridge: true }] })
  await apps.add('plain', { modules: [deploying] })
  await page.goto(ATLAS)
  for (const id of ['a/main', 'plain/main']) await expect(cardOf(page, id)).toContainText('503')
  sites.serve('a/main', apps.guestPage())
  sites.serve('plain/main', PLAIN)
  await guestOf(page, 'a/main')
  await expect(headingOf(page, 'plain/main')).toBeVisible()
  expect([apps.loads('a'), apps.loads('plain')]).toEqual([2, 2])
})

test('a page that met an outage which no probe saw comes back too', async ({
  page,
  apps,
  oriel,
}) => {
  await apps.add('a', { modules: [{ bridge: true }] })
  await page.route(
    `${oriel.url}/sdk/v1.js`,
    (route) => route.fulfill({ body: 'Oriel = { connect: () => new Promise(() => {}) }' }),
    { times: 1 },
  )
  await page.clock.install()
  await page.goto(`${ATLAS}/apps/a/main`)
  await expect(tabLink(page, 'Overview')).toBeVisible()

  await page.clock.fastForward(10_000)
  await expect(cardOf(page, 'a/main')).toContainText('did not connect')
  await page.clock.fastForward(15_000)
  await guestOf(page, 'a/main')
})

test('a frame whose request hangs is loaded anew once its server answers others', async ({
  page,
  apps,
  sites,
}) => {
  await apps.add('a', { modules: [{ page: createGate().hold('') }] })
  await page.route('**/bridge/probe?*', (route) => route.fulfill({ json: {} }))
  await page.clock.install()
  await page.goto(`${ATLAS}/apps/a/main`, { waitUntil: 'commit' })
  await expect(tabLink(page, 'Overview')).toBeVisible()
  await expect.poll(() => apps.loads('a')).toBe(1)
  await page.clock.fastForward(10_000)
  await expect(cardOf(page, 'a/main')).toContainText('did not send the page in time')

  sites.serve('a/main', PLAIN)
  await page.clock.fastForward(15_000)
  await expect(headingOf(page, 'a/main')).toBeVisible()
})

test('a plain tab that has followed a link to Oriel can be reloaded, in the shell and an embed', async ({
  page,
  apps,
  oriel,
  product,
}) => {
  await apps.add('a', { modules: [{ page: `${PLAIN}<a href="${oriel.url}">Home</a>` }] })
  for (const open of [
    () => page.goto(`${ATLAS}/apps/a/main`),
    () => product.open('<oriel-tabs repo="maintainer/atlas"></oriel-tabs>'),
  ]) {
    await open()
    await contentOf(page, 'a/main').getByText('Home').click()
    await expect(contentOf(page, 'a/main').getByText('Working')).toHaveCount(0)
    await page.getByRole('button', { name: 'Reload this tab' }).click()
    await expect(headingOf(page, 'a/main')).toHaveText('Working')
  }
})

test('a panel whose server never answers gets a card, whatever its format or its probe', async ({
  page,
  apps,
  sites,
  connect,
}) => {
  const never = createGate().hold('')
  const panel = {
    key: 'panel',
    url: '/main',
    location: 'org.bitbucket.repository.overview.informationPanel',
    name: { value: 'Signed' },
  }
  await connect.add('signed', { modules: { webPanels: [panel] } })
  // As real ones do, it is quick to refuse a request that has no token.
  sites.serve('signed/base/main', ({ url }) => (url.includes('jwt=') ? never() : { status: 401 }))
  await apps.add('native', { modules: [{ type: 'panel', page: never }] })
  await page.route('**/bridge/probe?*', (route) => route.fulfill({ json: {} }))
  await page.clock.install()
  await page.goto(ATLAS, { waitUntil: 'commit' })
  await expect(page.locator('.oriel-frame-header ~ iframe')).toHaveCount(2)

  await page.clock.fastForward(3000)
  await expect
    .poll(() => sites.requests().filter(({ headers }) => headers['sec-fetch-mode'] === 'no-cors'))
    .toHaveLength(2)
  await page.clock.fastForward(7000)
  for (const id of ['signed/panel', 'native/main'])
    await expect(cardOf(page, id)).toContainText('did not send the page in time')
})

test('a page that only the viewer can reach shows, though its policy refuses a fetch', async ({
  page,
  apps,
  sites,
}) => {
  const headers = { 'cross-origin-resource-policy': 'same-origin' }
  await apps.add('a', { modules: [{ page: { headers, body: PLAIN } }] })
  const fault = { kind: 'unreachable', detail: 'No route.' }
  await page.route('**/bridge/probe?*', (route) => route.fulfill({ json: { fault } }))
  await page.goto(`${ATLAS}/apps/a/main`)

  await expect
    .poll(() => sites.requests().map(({ headers }) => headers.accept))
    .toContain('text/event-stream')
  await expect(wrapperOf(page, 'a/main')).toHaveAttribute('data-state', 'ready')
  await expect(headingOf(page, 'a/main')).toBeVisible()
  await expect(cardOf(page, 'a/main')).toHaveCount(0)
})

/** Each is what a proxy, an overloaded server or a hotel's network may answer. */
const faults = () => [
  { status: 502, json: { code: 'ECONNREFUSED' } },
  { status: 200, body: '<h1>Sign in to the Wi-Fi</h1>' },
  { status: 429, json: { code: 'rate-limited' } },
]

test('the shell and the embed keep their apps through passing faults, and try again', async ({
  page,
  apps,
  product,
}) => {
  let planned = []
  await page.route('**/api/v1/modules?*', (route) =>
    planned.length > 0
      ? route.fulfill({ headers: { 'access-control-allow-origin': '*' }, ...planned.shift() })
      : route.continue(),
  )
  await apps.add('a')
  for (const [key, open] of Object.entries({
    embedded: () => product.open('<oriel-tabs repo="maintainer/atlas"></oriel-tabs>'),
    built: () => page.goto(`${ATLAS}/apps/a/main`),
  })) {
    planned = faults().slice(0, 1)
    await open()
    const guest = await guestOf(page, 'a/main')
    planned = faults()
    await apps.add(key)
    await expect(page.getByRole('link', { name: key })).toBeVisible()
    expect(guest.isDetached()).toBe(false)
  }
})

test('a part of the shell that fails to download takes nothing away, and arrives later', async ({
  page,
  apps,
  context,
}) => {
  await apps.add('a')
  await page.goto(`${ATLAS}/apps/a/main`)
  const guest = await guestOf(page, 'a/main')
  await expect(tabLink(page, 'Overview')).toBeVisible()

  await context.setOffline(true)
  await page.keyboard.press('Control+k')
  await expect(page.getByText('Part of this page could not be loaded')).toBeVisible()
  await expect(tabLink(page, 'Overview')).toBeVisible()
  await context.setOffline(false)
  await expect(page.getByRole('dialog', { name: 'Commands' })).toBeVisible()
  await expect(page.getByText('Part of this page could not be loaded')).toHaveCount(0)
  expect(guest.isDetached()).toBe(false)
})
