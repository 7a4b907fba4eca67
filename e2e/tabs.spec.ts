import { createGate } from '../test-support/site.ts'
import { ATLAS, contentOf, expect, guestOf, tabLink, test, wrapperOf } from './support/fixtures.ts'

test.use({ hasExamples: false })

test('a plain page is a sandboxed tab that fills the tab area', async ({ page, apps }) => {
  await apps.add('plain', { modules: [{ page: '<h1>Plain</h1>' }] })
  await page.goto(`${ATLAS}/apps/plain/main`)
  const iframe = wrapperOf(page, 'plain/main').locator('iframe')

  await expect(wrapperOf(page, 'plain/main')).toHaveAttribute('data-state', 'ready')
  await expect(iframe).toHaveAttribute('sandbox', /allow-scripts/)
  await expect(iframe).not.toHaveAttribute('sandbox', /allow-top-navigation|allow-modals/)
  expect(await iframe.boundingBox()).toEqual({ x: 0, y: 173, width: 1280, height: 720 - 173 })
})

test('the request names the resource and nothing about the viewer', async ({
  page,
  apps,
  sites,
  signIn,
}) => {
  const url = `${sites.serve('a/main', apps.guestPage())}?x=a%20b#top`
  await apps.add('a', {
    target: 'accounts/maintainer',
    modules: [{ url }, { key: 'me', on: 'profile' }],
  })
  await signIn('contributor')

  await page.goto(`${ATLAS}/apps/a/main`)
  const tab = await guestOf(page, 'a/main')
  expect(tab.url()).toBe(`${sites.origin('a')}/main?x=a%20b&repo=maintainer/atlas#top`)
  expect(await tab.evaluate(() => host.context)).toMatchObject({
    app: 'a',
    module: 'main',
    repo: { fullName: 'maintainer/atlas' },
    route: '/',
    theme: 'light',
    locale: 'en-US',
  })
  expect(
    await tab.evaluate(() => JSON.stringify([host.context, document.referrer, name])),
  ).not.toContain('contributor')

  await page.goto('/maintainer/-/apps/a/me')
  expect((await guestOf(page, 'a/me')).url()).toBe(
    `${sites.origin('a')}/me?username=maintainer&repo=maintainer`,
  )
  for (const { headers } of sites.requests())
    expect([headers.referer, headers.cookie]).toEqual([undefined, undefined])
})

test('two apps may share a label, and a label stays text', async ({ page, apps }) => {
  const label = '</script><img src=x>$&'
  await apps.add('one', { modules: [{ label }] })
  await apps.add('two', { modules: [{ label }] })
  await page.goto(ATLAS)

  await tabLink(page, label).nth(1).click()
  await expect(page).toHaveURL(`${ATLAS}/apps/two/main`)
  await expect(tabLink(page, label)).toHaveText([label, label])
})

test('thirty tabs overflow into a menu that the keyboard can use', async ({ page, apps }) => {
  await apps.add('many', {
    modules: Array.from({ length: 30 }, (_, index) => ({
      key: `t${index + 1}`,
      label: `Tab ${index + 1}`,
    })),
  })
  await page.goto(ATLAS)
  await expect(tabLink(page, 'Tab 30')).toBeHidden()
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(1280)

  await page.getByRole('button', { name: 'More' }).focus()
  for (const key of ['Enter', 'ArrowUp', 'Enter']) await page.keyboard.press(key)
  await guestOf(page, 'many/t30')
  await expect(tabLink(page, 'Tab 30')).toHaveAttribute('aria-current', 'page')
})

test('the open tab starts before any script or style has arrived, and is then adopted', async ({
  page,
  apps,
}) => {
  await apps.add('a')
  const assets = createGate()
  await page.route('**/assets/**', (route) => assets.opened.then(() => route.continue()))
  await page.goto(`${ATLAS}/apps/a/main`, { waitUntil: 'commit' })
  await expect.poll(() => apps.loads('a')).toBe(1)

  assets.open()
  await guestOf(page, 'a/main')
  await expect(tabLink(page, 'Overview')).toBeVisible()
  expect(apps.loads('a')).toBe(1)
})

test('a guest gets its context without React', async ({ page, apps }) => {
  await apps.add('a')
  await page.route('**/assets/app-*.js', () => {})
  await page.goto(`${ATLAS}/apps/a/main`, { waitUntil: 'commit' })
  expect(await (await guestOf(page, 'a/main')).evaluate(() => host.context.app)).toBe('a')
  await expect(page.locator('#masthead')).toBeEmpty()
})

test('a panel follows its content, and an app’s toast carries its name', async ({ page, apps }) => {
  await apps.add('a', {
    modules: [{ type: 'panel', page: apps.guestPage('<div style="height: 321px"></div>') }],
  })
  await page.goto(ATLAS)
  const panel = await guestOf(page, 'a/main')
  await expect(wrapperOf(page, 'a/main').locator('iframe')).toHaveCSS('height', '321px')

  await panel.evaluate(() => host.toast({ message: '<b>Saved</b>' }))
  await expect(page.getByRole('status').filter({ hasText: '<b>Saved</b>' })).toContainText('a app')
})

test('an app cannot frame the host', async ({ page, apps, baseURL }) => {
  await apps.add('a', { modules: [{ page: `<iframe src="${baseURL}/"></iframe>` }] })
  const refusal = page.waitForEvent('console', (message) =>
    message.text().includes('frame-ancestors'),
  )
  await page.goto(`${ATLAS}/apps/a/main`)
  await refusal
  await expect(contentOf(page, 'a/main').frameLocator('iframe').locator('#masthead')).toHaveCount(0)
})
