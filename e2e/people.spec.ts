import { expectAccessible } from './support/accessibility.ts'
import { test as base, expect } from './support/fixtures.ts'
import { addUserApp, logOf, logs } from './support/user-apps.ts'

const test = base.extend({ addUserApp })

async function manage(page, username, action) {
  await page.getByRole('button', { name: `Manage ${username}` }).press('Enter')
  await page.getByRole('button', { name: action, exact: true }).press('Enter')
  await page.getByRole('dialog').getByRole('button', { name: action }).press('Enter')
}

test('the console has no user app, and disabling someone clears their open page', async ({
  page,
  browser,
  oriel,
  signIn,
  addUserApp,
}) => {
  await addUserApp('spy', { 'spy.js': logs('ran') })
  await oriel.maintainer.put('/repos/maintainer/vault/collaborators/contributor', {
    right: 'read',
  })
  const theirs = await browser.newPage({ baseURL: oriel.url })
  await signIn('contributor', theirs.context())
  await theirs.goto('/maintainer/vault')
  await expect(theirs.getByRole('heading', { level: 1 }).first()).toContainText('vault')

  await page.goto('/')
  await expect.poll(() => logOf(page)).toEqual(['ran'])
  await page.getByRole('button', { name: 'Account: maintainer' }).click()
  await page.getByRole('link', { name: 'Console' }).click()
  await expect(page.getByRole('list', { name: 'Accounts' })).toContainText('contributor')
  await expectAccessible(page)

  await manage(page, 'maintainer', 'Disable')
  await expect(page.getByText('maintainer is the last operator')).toBeVisible()
  await manage(page, 'contributor', 'Disable')
  await expect(page.getByRole('list', { name: 'Accounts' })).toContainText('Disabled')
  await expect(page.getByRole('button', { name: 'Manage contributor' })).toBeFocused()
  await expect(theirs.getByRole('link', { name: 'Sign in' }).first()).toBeVisible()
  await expect(theirs.getByRole('navigation', { name: 'Repository' })).toHaveCount(0)
  await theirs.close()

  expect(await logOf(page)).toEqual([])
  await page.getByRole('link', { name: 'Oriel' }).first().click()
  await expect.poll(() => logOf(page).catch(() => [])).toEqual(['ran'])
})
