import { expect, test } from 'oriel/testing'

test('the tab lists commits and says hello', async ({ oriel, page }) => {
  const tab = await oriel.open({ module: 'latest' })
  await expect(tab.getByRole('listitem')).toHaveCount(5)

  await tab.getByRole('button', { name: 'Say hello' }).click()
  await expect(page.getByRole('status').getByText('Hello, maintainer/atlas')).toBeVisible()
})
