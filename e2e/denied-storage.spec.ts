import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { page as module } from '../test-support/connect-app.ts'
import { scratchFolder } from '../test-support/folders.ts'
import { test as base, frameOf } from './support/connect.ts'
import { ATLAS, contentOf, expect, guestOf, wrapperOf } from './support/fixtures.ts'

/** What Chromium saves when a person lets no site keep data on their device. */
const BLOCK_SITE_DATA = { profile: { default_content_setting_values: { cookies: 2 } } }

const test = base.extend({
  context: async ({ playwright, launchOptions, baseURL, onEnd }, use) => {
    test.skip(
      /headless.shell/.test(launchOptions.executablePath ?? ''),
      'The headless shell has no settings, so it cannot deny storage.',
    )
    const profile = scratchFolder(onEnd)
    mkdirSync(join(profile, 'Default'))
    writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify(BLOCK_SITE_DATA))
    const context = await playwright.chromium.launchPersistentContext(profile, {
      ...launchOptions,
      baseURL,
    })
    await use(context)
    await context.close()
  },
})

const expectDenied = (where) =>
  expect(where.evaluate(() => localStorage)).rejects.toThrow('Access is denied')

test('the shell, its theme and the example apps work where storage is denied', async ({ page }) => {
  await page.goto(ATLAS)
  await expectDenied(page)
  await page.getByRole('button', { name: 'Theme' }).click()
  await page.getByRole('button', { name: 'Dark' }).click()
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark')
  await expect(contentOf(page, 'contributors/recent').locator('html')).toHaveCSS(
    'color-scheme',
    'dark',
  )

  const tabs = await page.locator(`nav a[href^="${ATLAS}/apps/"]`).all()
  expect(tabs.length).toBeGreaterThan(1)
  for (const tab of tabs) {
    const id = (await tab.getAttribute('href')).split('/apps/')[1]
    await tab.click()
    await expect(wrapperOf(page, id)).toHaveAttribute('data-state', 'ready')
    await expect(contentOf(page, id).locator('body')).toContainText(/\w/)
  }
})

test('the embed, the SDK and all.js work where storage is denied', async ({
  page,
  apps,
  connect,
  product,
}) => {
  await apps.add('native', { permissions: ['repo:read'] })
  await connect.add('addon', { modules: { webPanels: [module('panel', '/main')] } })
  await product.open(
    '<oriel-panels repo="maintainer/atlas"></oriel-panels><oriel-tabs repo="maintainer/atlas"></oriel-tabs>',
  )
  await page.getByRole('link', { name: 'native' }).click()
  const [guest, addon] = [await guestOf(page, 'native/main'), await frameOf(page, 'addon/panel')]
  for (const where of [page, guest, addon]) await expectDenied(where)

  expect(await guest.evaluate(() => host.request('/repos/maintainer/atlas'))).toMatchObject({
    name: 'atlas',
  })
  await addon.evaluate(() => AP.resize('100%', '333px'))
  await expect(wrapperOf(page, 'addon/panel').locator('iframe')).toHaveCSS('height', '333px')
})
