import { tabApp } from '../test-support/registry.ts'
import { expectAccessible } from './support/accessibility.ts'
import { expect, test } from './support/fixtures.ts'
import { assetsOf, RED, RED_CSS } from './support/user-apps.ts'

test('an operator asks for review, and approves what a member has registered', async ({
  page,
  oriel,
  signIn,
}) => {
  await signIn('maintainer')
  await page.goto('/-/admin/policy')
  await page.getByRole('radio', { name: 'Open' }).press('ArrowDown')
  await page.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByText('The policy is saved.')).toBeVisible()

  await signIn('contributor')
  await page.goto('/-/apps/-/register')
  await page.getByRole('radio', { name: /paste/i }).check()
  await page.getByRole('textbox', { name: 'Descriptor text' }).fill(JSON.stringify(tabApp('votes')))
  await page.getByRole('button', { name: 'Register', exact: true }).click()
  await expect(page.getByText('votes 0.0.0 waits for an operator’s approval')).toBeVisible()
  await expect(page.getByRole('button', { name: 'Withdraw…' })).toBeVisible()

  await signIn('maintainer')
  await page.goto('/-/admin/apps')
  await page.getByRole('button', { name: 'Review votes' }).press('Enter')
  await expect(page.getByRole('dialog')).toContainText('contributor has submitted it')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Approve' }).press('Enter')
  await expect(page.getByRole('heading', { name: 'Waiting for review' })).toBeHidden()
  expect((await oriel.anonymous.get('/apps/votes')).status).toBe(200)
})

test('an open page drops its user apps when they are turned off, and says why', async ({
  page,
  oriel,
  apps,
  sites,
  signIn,
}) => {
  const assets = assetsOf(sites, 'red', { 'red.css': RED_CSS })
  await apps.add('red', { target: 'me', modules: [], assets })
  await signIn('maintainer')
  await page.goto('/')
  await expect(page.locator('body')).toHaveCSS('color', RED)

  await oriel.maintainer.patch('/admin/policy', { userApps: false })
  await expect(page.locator('body')).not.toHaveCSS('color', RED)
  await page.goto('/-/settings/apps')
  await expect(page.getByText('An operator has turned user apps off')).toBeVisible()
  await page.goto('/-/apps/red')
  await expect(page.getByText('an operator has turned those off')).toBeVisible()
})
