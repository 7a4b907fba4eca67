import { join } from 'node:path'
import { createRepo } from '../src/server/samples/history.ts'
import { ATLAS, expect, tabLink, test } from './support/fixtures.ts'

const addRepo = (oriel, name, files?) =>
  createRepo(join(oriel.dataDir, `repos/maintainer/${name}.git`), {
    isPublic: true,
    commits: files ? [{ author: 'maintainer', message: 'Start', date: new Date(), files }] : [],
  })

test('a README’s relative link leads to the file', async ({ page }) => {
  await page.goto(ATLAS)
  await page.getByRole('link', { name: 'Zoom levels' }).click()
  await expect(page.getByRole('cell', { name: '16' })).toBeVisible()
})

test('a README cannot bring in markup or a script link', async ({ page, oriel }) => {
  await addRepo(oriel, 'evil', {
    'README.md': '<button id="injected">Raw</button>\n\n[Click](javascript:alert(1))',
  })
  await page.goto('/maintainer/evil')
  await expect(page.getByText('Click')).toBeVisible()
  await expect(page.locator('#injected, a[href^=javascript]')).toHaveCount(0)
})

test('an empty repository says so', async ({ page, oriel }) => {
  await addRepo(oriel, 'empty')
  await page.goto('/maintainer/empty')
  await expect(page.getByText('This repository is empty')).toBeVisible()
})

test('a failure says why, and Try again recovers', async ({ page }) => {
  await page.route('**/commits?*', (route) => route.abort())
  await page.goto('/maintainer/atlas/-/commits')
  await expect(page.getByRole('alert')).toContainText('The server cannot be reached.')

  await page.unrouteAll()
  await page.getByRole('button', { name: 'Try again' }).click()
  await page.getByRole('button', { name: 'Show more' }).click()
  await expect(page.getByRole('listitem')).toHaveCount(60)
  await expect(tabLink(page, 'Commits')).toHaveAttribute('aria-current', 'page')
})
