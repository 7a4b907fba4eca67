import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createRepo } from '../src/server/forge/samples/history.ts'
import { scratchFolder } from '../test-support/folders.ts'
import { createClone, remotesFor } from '../test-support/git.ts'
import { descriptorXml } from '../test-support/pushing.ts'
import { expectAccessible } from './support/accessibility.ts'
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
  // The page also retries by itself, and would take the button away if that could succeed.
  await page.route('**/commits?*', async (route) =>
    (await page.evaluate(() => window.isPressed)) ? route.continue() : route.abort(),
  )
  await page.goto('/maintainer/atlas/-/commits')
  await expect(page.getByRole('alert')).toContainText('The server cannot be reached.')

  await page.getByRole('button', { name: 'Try again' }).evaluate((button) => {
    window.isPressed = true
    button.click()
  })
  await page.getByRole('button', { name: 'Show more' }).click()
  await expect(page.getByRole('listitem')).toHaveCount(60)
  await expect(tabLink(page, 'Commits')).toHaveAttribute('aria-current', 'page')
})

test('files with odd names open', async ({ page, oriel }) => {
  const clone = createClone(join(oriel.dataDir, 'repos/maintainer/odd'))
  const names = ['Icon\r', 'two\nlines', ':100% #1?', '%41']
  writeFileSync(Buffer.from(join(clone.folder, 'café'), 'latin1'), 'Inside caf%E9')
  writeFileSync(join(clone.folder, '.git/git-daemon-export-ok'), '')
  clone.commit(Object.fromEntries(names.map((name) => [name, `Inside ${name}`])))

  await page.goto('/maintainer/odd')
  for (const name of [...names, 'caf%E9']) {
    await page.getByRole('link', { name }).click()
    await expect(page.getByText(`Inside ${name}`)).toBeVisible()
    await page.reload()
    await page.getByRole('link', { name: 'Raw' }).click()
    await expect(page).toHaveURL(/\/raw\//)
    await expect(page.getByText(`Inside ${name}`)).toBeVisible()
    await page.goto('/maintainer/odd')
  }
})

test('an admin changes the default branch, and the pages and the app follow', async ({
  page,
  oriel,
  signIn,
  onEnd,
}) => {
  const clone = createClone(scratchFolder(onEnd))
  const remote = (await remotesFor(oriel.maintainer, oriel.url))('maintainer/tool')
  clone.git('branch', '--move', 'trunk')
  clone.git('branch', 'master', clone.commit(descriptorXml('tool', 'Old')))
  clone.commit({ ...descriptorXml('tool', 'New'), 'only-on-trunk': '' })
  await clone.push(remote, '--all', '-o', 'public')

  await signIn('maintainer')
  await page.goto('/maintainer/tool')
  await expect(page.getByRole('link', { name: 'bitbucket-app.xml' })).toBeVisible()
  await tabLink(page, 'Settings').click()
  await page.getByRole('link', { name: 'General' }).click()
  await page.getByLabel('Default branch').selectOption('trunk')
  await expectAccessible(page)
  await page.getByRole('button', { name: 'Change' }).click()
  await page.getByRole('button', { name: 'Change the branch' }).click()
  await expect(page.getByRole('button', { name: 'Change' })).toBeDisabled()

  await tabLink(page, 'Overview').click()
  await expect(page.getByRole('link', { name: 'only-on-trunk' })).toBeVisible()
  expect((await oriel.anonymous.get('/apps/tool')).body.modules[0].label).toBe('New')
})
