import { expectAccessible } from './support/accessibility.ts'
import { ATLAS, expect, guestOf, openTab, tabLink, test, wrapperOf } from './support/fixtures.ts'

test('an operator enables an app everywhere, blocks it and lifts the block', async ({
  page,
  context,
  apps,
  signIn,
}) => {
  await apps.register('wiki', { permissions: ['repo:read'] })
  await signIn('maintainer')
  const visitor = await context.newPage()
  await visitor.goto(ATLAS)
  const dialog = page.getByRole('dialog')
  const button = (name) => page.getByRole('button', { name })

  await page.goto('/-/admin/apps')
  await page.getByRole('searchbox', { name: 'Search apps' }).fill('wiki')
  await page.getByRole('link', { name: 'wiki app' }).press('Enter')
  await button('Enable everywhere…').press('Enter')
  await expect(dialog).toContainText('Read the files and commits')
  await dialog.getByRole('button', { name: 'Enable everywhere' }).press('Enter')
  await expect(button('Stop enabling everywhere…')).toBeFocused()
  await expect(page.getByRole('list', { name: 'Where it is enabled' })).toContainText(
    'Enabled by maintainer just now',
  )
  await tabLink(visitor, 'wiki').click()
  const guest = await guestOf(visitor, 'wiki/main')
  await guest.evaluate(() => host.storage.set('page', 'Home'))

  await button('Block…').press('Enter')
  await dialog.getByLabel('Reason').fill('It leaks.')
  await page.keyboard.press('Enter')
  await expect(button('Lift the block…')).toBeFocused()
  await expect(wrapperOf(visitor, 'wiki/main')).toHaveCount(0)
  await expectAccessible(page)
  await visitor.goto('/-/apps/wiki')
  await expect(visitor.getByRole('heading', { name: 'This app is blocked' })).toBeVisible()
  await visitor.goto(`${ATLAS}/settings/apps`)
  const row = visitor.getByRole('list', { name: 'Added apps' })
  await expect(row).toContainText('Blocked by the operator')
  await expect(row).toContainText('It leaks.')

  await page.keyboard.press('Enter')
  await dialog.getByRole('button', { name: 'Lift the block' }).click()
  await expect(row).toContainText('Enabled by the operator')
  await expect(row.getByRole('switch')).toHaveCount(0)
  const returned = await openTab(visitor, 'wiki')
  expect(await returned.evaluate(() => host.storage.get('page'))).toBe('Home')
})
