import { expect, test } from 'oriel/testing'

test.use({ permissions: ['clipboard-read', 'clipboard-write'] })

test('the button copies a link to the page', async ({ oriel, page }) => {
  await page.goto(`${oriel.url}/maintainer/atlas`)
  await page.getByRole('button', { name: 'Copy link' }).click()
  await expect(page.getByRole('button', { name: 'Copied' })).toBeVisible()
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(`](${page.url()})`)
})
