import { createCaller } from '../test-support/api.ts'
import { expect, guestOf, heard, wrapperOf } from './support/fixtures.ts'
import { test } from './support/product.ts'

test.use({ hasExamples: false })

const TABS = '<oriel-tabs repo="maintainer/atlas"></oriel-tabs>'
const PANELS = '<oriel-panels repo="maintainer/atlas"></oriel-panels>'
const complaint = (page) =>
  page
    .waitForEvent('console', (message) => message.text().startsWith('Oriel:'))
    .then((message) => message.text())

test('an anonymous visitor gets tabs and panels, with deep links and live changes', async ({
  page,
  apps,
  product,
}) => {
  const modules = [
    { label: 'First' },
    { key: 'second', label: 'Second' },
    { key: 'panel', type: 'panel' },
  ]
  await apps.add('a', { modules, permissions: ['repo:read'] })
  await product.open(PANELS + TABS)
  await guestOf(page, 'a/main')
  await page.getByRole('link', { name: 'Second' }).click()
  const tab = await guestOf(page, 'a/second')
  const panel = await guestOf(page, 'a/panel')
  await tab.evaluate(() => Promise.all([host.setRoute('/a%2Fb?x=1&y=2#z'), host.broadcast('hi')]))
  await expect.poll(() => heard(panel, 'message')).toHaveLength(1)
  expect(await tab.evaluate(async () => (await host.request('/repos/maintainer/atlas')).name)).toBe(
    'atlas',
  )
  await expect(page).toHaveURL(/\?own=a%20b&oriel=a\/second\//)

  await page.reload()
  const reloaded = await guestOf(page, 'a/second')
  expect(await reloaded.evaluate(() => firstContext)).toMatchObject({
    route: '/a%2Fb?x=1&y=2#z',
    locale: 'de',
  })
  await page.goBack()
  await expect.poll(() => reloaded.evaluate(() => host.context.route)).toBe('/')

  await apps.add('newcomer')
  await expect(page.getByRole('link', { name: 'newcomer' })).toBeVisible()
})

test('styles stay on their own side, and variables set the theme', async ({
  page,
  apps,
  product,
}) => {
  await apps.add('a')
  const css =
    '* { letter-spacing: 9px } nav, a { display: none !important } :root { --oriel-accent: rgb(1, 2, 3) }'
  await product.open(
    `<style>${css}</style><button class="oriel-button">Own</button>${TABS.replace('>', ' links="fragment">')}`,
  )
  const guest = await guestOf(page, 'a/main')

  await expect(page.getByRole('link', { name: 'a' })).toHaveCSS('letter-spacing', 'normal')
  await expect(page.getByRole('button', { name: 'Own' })).toHaveCSS('border-radius', '0px')
  expect(await guest.evaluate(() => host.context.tokens.accent)).toBe('rgb(1, 2, 3)')
  await page.locator('oriel-tabs').evaluate((tabs) => tabs.setAttribute('data-theme', 'dark'))
  await expect.poll(() => guest.evaluate(() => host.context.theme)).toBe('dark')
  await guest.evaluate(() => Promise.all([host.setRoute('/x'), host.toast({ message: 'Dark' })]))
  await expect(page.locator('.oriel-toast')).toHaveCSS('background-color', 'rgb(25, 26, 32)')
  await expect(page).toHaveURL(/\?own=a%20b#oriel=a\/main\/x$/)
})

test('a token brings a viewer and a resource of the product’s own, and is renewed', async ({
  page,
  apps,
  oriel,
  product,
}) => {
  const claims = { sub: '7', name: 'maintainer', resource: 'acme/site', right: 'admin' }
  const admin = createCaller(oriel.url, { authorization: `Bearer ${await product.token(claims)}` })
  await apps.register('a', { permissions: ['identity'] })
  await admin.put('/repos/acme/site/apps/a')
  await page.exposeFunction('newToken', () => product.token(claims))
  await product.open(`<oriel-tabs repo="acme/site" token="${await product.token(claims, '-10m')}"></oriel-tabs>
    <script>document.querySelector('oriel-tabs').renewToken = newToken</script>`)

  const guest = await guestOf(page, 'a/main')
  await guest.evaluate(() => host.storage.set('k', 1))
  const [viewer] = await Promise.all([
    guest.evaluate(() => host.getViewer()),
    page.getByRole('button', { name: 'Allow' }).click(),
  ])
  expect(viewer.username).toBe(`${new URL(page.url()).origin}/maintainer`)
  await admin.delete('/repos/acme/site/apps/a')
  await expect(wrapperOf(page, 'a/main')).toHaveCount(0)
})

test('under a nonce policy it breaks no rule, and without the nonce names the blocked script', async ({
  page,
  apps,
  oriel,
  sites,
  product,
}) => {
  const script = sites.serve('b/tweak.js', 'document.title = "Tweaked"')
  const token = await product.token({ sub: '7', resource: 'maintainer/atlas' })
  await apps.add('a')
  await apps.register('b', { modules: [], assets: [{ type: 'script', url: script }] })
  await createCaller(oriel.url, { authorization: `Bearer ${token}` }).put('/me/apps/b')
  const headers = { 'content-security-policy': "script-src 'nonce-n0nce'; style-src 'nonce-n0nce'" }
  const open = (nonce) =>
    product.open(TABS.replace('>', ` user-apps token="${token}" ${nonce}>`), { headers })
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', () => Object.assign(window, { violated: true })),
  )

  await open('nonce="n0nce"')
  await expect(page).toHaveTitle('Tweaked')
  await guestOf(page, 'a/main')
  expect(await page.evaluate(() => window.violated)).toBeUndefined()

  await open('')
  await expect(page.getByRole('alert')).toContainText(script)
  await expect(page).toHaveTitle('Product')
})

test('behind a path prefix it works, and no app may share the page’s origin', async ({
  page,
  apps,
  oriel,
  sites,
  product,
}) => {
  await apps.add('a', {
    modules: [
      { type: 'panel' },
      { type: 'panel', key: 'inside', url: sites.serve('product/inside', 'Inside') },
    ],
  })
  for (const path of ['embed/v1.js', 'api/v1/modules']) {
    sites.serve(`product/tools/oriel/${path}`, async ({ url }) =>
      (await fetch(`${oriel.url}/${path}${new URL(url).search}`)).text(),
    )
  }
  await product.open(PANELS, { base: '/tools/oriel' })

  await guestOf(page, 'a/main')
  await expect(wrapperOf(page, 'a/inside')).toContainText('another hostname than this page')
  expect(sites.requests(`${sites.origin('product')}/inside`)).toEqual([])
})

test('each mistake gets one line that says what to do, and an outage leaves the page alone', async ({
  page,
  apps,
  oriel,
  sites,
  product,
}) => {
  await apps.add('a')
  const [unlisted] = await Promise.all([complaint(page), product.open(TABS, { site: 'stranger' })])
  expect(unlisted).toContain(`--embed-origin ${sites.origin('stranger')}`)

  const token = await product.token({ sub: '7', resource: 'maintainer/atlas' }, '-10m')
  const [expired] = await Promise.all([
    complaint(page),
    product.open(TABS.replace('>', ` token="${token}">`)),
  ])
  expect(expired).toContain('has expired. Give the element a renewToken callback')

  await page.route(`${oriel.url}/api/**`, (route) => route.abort())
  const [down] = await Promise.all([complaint(page), product.open(TABS)])
  expect(down).toContain('cannot be reached')
  await expect(page.getByRole('heading')).toBeVisible()
  expect((await page.locator('oriel-tabs').boundingBox()).height).toBe(0)
})
