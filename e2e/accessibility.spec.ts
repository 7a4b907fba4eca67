import { expectAccessible } from './support/accessibility.ts'
import { ATLAS, expect, test } from './support/fixtures.ts'

const PAGES = [
  '/',
  ATLAS,
  `${ATLAS}/-/commits`,
  `${ATLAS}/-/files/src/tiles.js`,
  `${ATLAS}/apps/hello/hello`,
  `${ATLAS}/apps/no/such`,
  '/maintainer',
  '/-/settings/apps',
  '/-/settings/tokens',
  '/-/sign-in',
  '/nobody',
]

for (const path of PAGES) {
  test(`${path} is accessible and fits a phone`, async ({ page, signIn }) => {
    await signIn('maintainer')
    await page.goto(path)
    await expectAccessible(page)
  })
}

test('settings and the consent screen are accessible', async ({ page, signIn }) => {
  await signIn('maintainer')
  await page.goto(`${ATLAS}/settings/apps`)
  await page.getByRole('searchbox').fill('o')
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Details of Contributors' }).click()
  await expect(page.getByRole('dialog')).toBeVisible()
  await expectAccessible(page)
})
