import { mock } from 'node:test'
import { page as module } from '../test-support/connect-app.ts'
import { expectAccessible } from './support/accessibility.ts'
import { frameOf, test } from './support/connect.ts'
import { ATLAS, cardOf, endFrameBy, expect, tabLink, wrapperOf } from './support/fixtures.ts'

const queryOf = (frame) => Object.fromEntries(new URL(frame.url()).searchParams)
const asDialog = { target: { type: 'dialog', options: { size: 'large' } } }

test('links, admin pages and file viewers have their places in the shell', async ({
  page,
  context,
  connect,
  signIn,
  sites,
}) => {
  const away = sites.serve('away/page', 'Away')
  const modules = {
    webItems: [
      module('Away', `${away}?r={repo_path}`, { params: { auiIcon: 'aui-iconfont-link' } }),
      module('Own', '/main'),
      module('Ask', '/main', asDialog),
    ],
    adminPages: [module('Rules', '/main', { location: 'org.bitbucket.repository.admin' })],
    configurePage: module('Setup', '/main'),
    fileViews: [module('Fancy', '/main?f={file.path}', { file_matches: { extensions: ['md'] } })],
  }
  await connect.add('a', { modules })
  await signIn('maintainer')
  await page.goto(ATLAS)

  await expect(tabLink(page, 'Away')).toHaveAttribute('href', `${away}?r=maintainer%2Fatlas`)
  await expect(tabLink(page, 'Away').locator('.lucide-link')).toBeVisible()
  const [opened] = await Promise.all([context.waitForEvent('page'), tabLink(page, 'Own').click()])
  await expect(opened.locator('#content')).toHaveText('/main')
  await opened.close()
  await tabLink(page, 'Ask').click()
  await expect(page.getByRole('dialog')).toHaveCSS('width', '800px')
  await (await frameOf(page, 'a/Ask')).locator('#content').click()
  await endFrameBy(page, () => page.keyboard.press('Escape'))
  await expect(page.getByRole('dialog')).toHaveCount(0)

  await expect(tabLink(page, 'Rules')).toHaveCount(0)
  await tabLink(page, 'Settings').click()
  await page.getByRole('list', { name: 'App pages' }).getByRole('link', { name: 'Rules' }).click()
  await frameOf(page, 'a/Rules')
  await page.goto('/-/settings/account-apps')
  await page.getByRole('link', { name: 'Setup' }).click()
  await frameOf(page, 'a/Setup')

  await page.goto(`${ATLAS}/-/files/README.md`)
  expect(queryOf(await frameOf(page, 'a/Fancy')).f).toBe('README.md')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Source' }).click()
  await expect(wrapperOf(page, 'a/Fancy')).toHaveCount(0)

  await signIn('contributor')
  await page.goto(`${ATLAS}/apps/a/Rules`)
  await expect(page.getByText('App tab not found')).toBeVisible()
})

test('a frame that starts late, is retried or is reopened gets a new token', async ({
  page,
  connect,
  onEnd,
}) => {
  const modules = {
    webPanels: [module('panel', '/main')],
    webItems: [module('Ask', '/main', asDialog)],
  }
  // With no script in its page, the registry's probe has to pass the app's check too.
  await connect.add('a', { modules, client: null })
  await page.goto(`${ATLAS}/-/commits`)
  await expect(tabLink(page, 'main')).toBeVisible()

  // The registry and the app both live in this process, and so share its clock.
  const now = Date.now
  let skew = 0
  mock.method(Date, 'now', () => now() + skew)
  onEnd(() => mock.reset())
  async function expectFreshAfterAnHour(id, start) {
    skew += 3_600_000
    await start()
    await expect(
      wrapperOf(page, id).locator('iframe').contentFrame().locator('#content'),
    ).toBeVisible()
    await expect(wrapperOf(page, id)).toHaveAttribute('data-state', 'ready')
    await expect(cardOf(page, id)).toHaveCount(0)
  }

  await expectFreshAfterAnHour('a/main', () => tabLink(page, 'main').click())
  await expectFreshAfterAnHour('a/panel', () => tabLink(page, 'Overview').click())
  const iframe = wrapperOf(page, 'a/panel').locator('iframe')
  const first = await iframe.getAttribute('src')
  await expectFreshAfterAnHour('a/panel', async () => {
    await page.getByRole('button', { name: 'Options for panel' }).click()
    await page.getByRole('button', { name: 'Reload' }).click()
    await expect(iframe).not.toHaveAttribute('src', first)
  })
  for (const _ of ['opened', 'reopened']) {
    await expectFreshAfterAnHour('a/Ask', () => tabLink(page, 'Ask').click())
    await page.getByRole('button', { name: 'Close' }).click()
  }
})

test('an embedding product shows a location that the shell lacks', async ({
  page,
  connect,
  product,
}) => {
  const location = 'org.bitbucket.pullrequest.overview.informationPanel'
  const url = '/main?pr={pullrequest.id}&repo={repo_path}'
  const modules = {
    webPanels: [module('overview', '/main'), module('review', url, { location })],
    webItems: [module('Ask', url, { location, ...asDialog })],
  }
  await connect.add('a', { modules, scopes: ['pullrequest'] })
  await product.open(
    `<oriel-panels repo="maintainer/atlas" location="${location}" context='{"pullrequest":{"id":7}}'></oriel-panels>`,
  )
  const frame = await frameOf(page, 'a/review')
  expect(queryOf(frame)).toMatchObject({ pr: '7', repo: 'maintainer/atlas' })
  expect((await frame.evaluate(() => AP.context.getContext())).pullrequest).toEqual({ id: 7 })
  await expect(wrapperOf(page, 'a/overview')).toHaveCount(0)

  await page
    .locator('oriel-panels')
    .evaluate((panels) => panels.setAttribute('context', '{"pullrequest":{"id":8}}'))
  await expect(wrapperOf(page, 'a/review').locator('iframe')).toHaveAttribute('src', /pr=8/)
  await page.getByRole('button', { name: 'Ask' }).click()
  expect(queryOf(await frameOf(page, 'a/Ask')).pr).toBe('8')
})

test('the catalog shows an app’s refusal, and after an install opens its page', async ({
  page,
  connect,
  oriel,
  signIn,
}) => {
  const app = connect.serve('a', { modules: { postInstallRedirect: { url: '/main' } } })
  await oriel.maintainer.post(`/apps?source=${app.source}`)
  app.at('/installed', { status: 401, body: '<b>Not on my list</b>' })
  await signIn('maintainer')
  await page.goto('/-/apps/a')
  await page.getByRole('button', { name: 'Enable…' }).click()
  const enable = page.getByRole('button', { name: 'Enable', exact: true })
  await enable.click()
  await expect(page.getByRole('alert')).toContainText('401 Unauthorized: <b>Not on my list</b>')

  app.at('/installed', { status: 204 })
  await enable.click()
  await expect(page.locator('#content')).toHaveText('/main')
})
