import { readFileSync } from 'node:fs'
import { freePort } from '../test-support/process.ts'
import { createGate } from '../test-support/site.ts'
import { openBareHost } from './support/bare-host.ts'
import {
  ATLAS,
  cardOf,
  contentOf,
  expect,
  guestOf,
  openTab,
  test,
  wrapperOf,
} from './support/fixtures.ts'

test.use({ hasExamples: false })

test('each kind of blank frame says what is wrong, and harms no other', async ({
  page,
  apps,
  sites,
}) => {
  const elsewhere = sites.serve('elsewhere/', apps.guestPage())
  const withHeaders = (headers) => ({ page: { headers, body: apps.guestPage() } })
  const cases = {
    down: [{ url: `http://down.localhost:${await freePort()}/` }, 'cannot be reached'],
    broken: [{ page: { status: 503, body: 'Later' }, bridge: true }, 'HTTP status 503'],
    denied: [withHeaders({ 'x-frame-options': 'DENY' }), 'X-Frame-Options: DENY'],
    policy: [
      withHeaders({ 'content-security-policy': "frame-ancestors 'none'" }),
      "frame-ancestors 'none'",
    ],
    moved: [
      { page: { status: 302, headers: { location: elsewhere } } },
      `registered at ${sites.origin('moved')}, but the page is at ${sites.origin('elsewhere')}`,
    ],
    opaque: [
      withHeaders({ 'content-security-policy': 'sandbox allow-scripts' }),
      'an opaque origin',
    ],
  }
  for (const [key, [module]] of Object.entries({ ...cases, good: [{}] }))
    await apps.add(key, { modules: [{ type: 'panel', height: 24, ...module }] })
  await page.setViewportSize({ width: 1280, height: 1600 })
  await page.goto(ATLAS)

  for (const [key, [, cause]] of Object.entries(cases)) {
    await expect(cardOf(page, `${key}/main`)).toContainText(`${key} app`)
    await expect(cardOf(page, `${key}/main`)).toContainText(cause)
    await expect(cardOf(page, `${key}/main`).getByRole('button', { name: 'Retry' })).toBeVisible()
    await expect(wrapperOf(page, `${key}/main`)).toHaveAttribute('data-state', 'failed')
  }
  await guestOf(page, 'good/main')
  const connected = await Promise.all(
    page.frames().map((frame) => frame.evaluate(() => window.firstContext?.app)),
  )
  expect(connected.filter(Boolean)).toEqual(['good'])
})

test('a page that the probe cannot see is still shown', async ({ page, apps }) => {
  const forBrowsersOnly = ({ headers }) =>
    headers['upgrade-insecure-requests'] ? '<h1>Working</h1>' : { status: 403 }
  await apps.add('a', { modules: [{ page: forBrowsersOnly }] })
  await page.goto(`${ATLAS}/apps/a/main`)

  await cardOf(page, 'a/main').getByRole('button', { name: 'Dismiss' }).click()
  await expect(wrapperOf(page, 'a/main')).toHaveAttribute('data-state', 'ready')
  await expect(contentOf(page, 'a/main').getByRole('heading')).toBeVisible()
})

test('a declared bridge that never connects fails at the deadline, and Retry connects', async ({
  page,
  apps,
  sites,
}) => {
  const url = sites.serve('a/', 'No SDK here')
  const show = await openBareHost(page, sites, { slowMs: 100, deadlineMs: 300 })
  await show([{ id: 'a/main', url, bridge: true }], 'a/main')
  await expect(cardOf(page, 'a/main')).toContainText('a/main did not answer')
  await expect.poll(() => apps.loads('a')).toBe(1)

  sites.serve('a/', apps.guestPage())
  await page.getByRole('button', { name: 'Retry' }).click()
  await guestOf(page, 'a/main')
  await expect(cardOf(page, 'a/main')).toHaveCount(0)
})

test('a slow guest still connects, and shows no white box on a dark page meanwhile', async ({
  page,
  apps,
  sites,
}) => {
  const gate = createGate()
  const script = sites.serve('a/slow.js', gate.hold(''))
  const body = `<p>Unstyled</p><script src="${script}"></script>`
  await apps.add('a', { modules: [{ bridge: true, page: apps.guestPage(body) }] })
  await page.emulateMedia({ colorScheme: 'dark' })
  await page.goto(`${ATLAS}/apps/a/main`, { waitUntil: 'commit' })
  const brightness = async () => {
    const png = await page.screenshot({ clip: { x: 100, y: 600, width: 1, height: 1 } })
    return page.evaluate(
      async (bytes) => {
        const canvas = new OffscreenCanvas(1, 1).getContext('2d')
        canvas.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0)
        return canvas.getImageData(0, 0, 1, 1).data[0]
      },
      [...png],
    )
  }

  await expect(cardOf(page, 'a/main')).toContainText(/longer than usual|did not answer/)
  expect(await brightness()).toBeLessThan(50)
  gate.open()
  const guest = await guestOf(page, 'a/main')
  await expect(cardOf(page, 'a/main')).toHaveCount(0)
  await expect(guest.getByText('Unstyled')).toHaveCSS('color', 'rgb(0, 0, 0)')
  await expect.poll(brightness).toBe(255)
})

test('a guest that speaks long before the host listens gets one session', async ({
  page,
  apps,
}) => {
  await apps.add('a')
  const assets = createGate()
  await page.route('**/assets/**', (route) => assets.opened.then(() => route.continue()))
  await page.addInitScript(() =>
    addEventListener('message', () => Object.assign(window, { greeted: true })),
  )
  await page.goto(`${ATLAS}/apps/a/main`, { waitUntil: 'commit' })
  await page.waitForFunction(() => window.greeted, undefined, { polling: 50 })

  assets.open()
  const guest = await guestOf(page, 'a/main')
  await guest.evaluate(() => host.toast({ message: 'Once' }))
  await expect(page.getByText('Once')).toHaveCount(1)
})

test('plain penpal can call the same methods, until it claims another protocol', async ({
  page,
  apps,
  sites,
}) => {
  const penpal = sites.serve(
    'a/penpal.js',
    readFileSync('node_modules/penpal/dist/penpal.min.js', 'utf8'),
  )
  const body = `<script src="${penpal}"></script><script>
    const messenger = new Penpal.WindowMessenger({ remoteWindow: parent, allowedOrigins: ['*'] })
    Penpal.connect({ messenger }).promise.then((remote) => { window.host = remote })</script>`
  await apps.add('a', { modules: [{ page: body }] })
  const guest = await openTab(page, 'a')

  expect(await guest.evaluate(() => host.getContext())).toMatchObject({ app: 'a', route: '/' })
  expect(await guest.evaluate(() => host.storage.get('nothing'))).toBe(null)
  expect(await guest.evaluate(() => host.teleport().catch(({ code }) => code))).toBe(
    'unknown-method',
  )
  expect(await guest.evaluate(() => host.hello({ protocol: 9 }).catch(({ code }) => code))).toBe(
    'unsupported',
  )
  await expect(cardOf(page, 'a/main')).toContainText('The app speaks version 9')
})

test('a frame that cannot be set up shows one card, and waits for Retry', async ({
  page,
  apps,
  sites,
}) => {
  const modules = [{ id: 'a/main', url: sites.serve('a/', apps.guestPage()) }]
  const show = await openBareHost(page, sites)
  await page.evaluate(() => {
    HTMLIFrameElement.prototype.setAttribute = () => {
      throw new Error('No room')
    }
  })
  await show(modules, 'a/main')
  await page.evaluate(() => delete HTMLIFrameElement.prototype.setAttribute)
  await show(modules, 'a/main')

  await expect(page.getByRole('alert')).toHaveText(/could not be started.*No room/)
  await expect(page.locator('iframe')).toHaveCount(0)
  await page.getByRole('button', { name: 'Retry' }).click()
  await guestOf(page, 'a/main')
  expect(apps.loads('a')).toBe(1)
})
