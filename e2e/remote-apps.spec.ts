import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratchFolder } from '../test-support/folders.ts'
import { createClone, remotesFor } from '../test-support/git.ts'
import { descriptorXml } from '../test-support/pushing.ts'
import { expectAccessible } from './support/accessibility.ts'
import { ATLAS, contentOf, expect, tabLink, test } from './support/fixtures.ts'

test('code search: deployed by push, indexed by events, guarded by OAuth', async ({
  page,
  oriel,
  onEnd,
}) => {
  test.slow()
  const { maintainer, url, port, dataDir } = oriel
  const remote = await remotesFor(maintainer, url)
  const [app, notes] = [createClone(scratchFolder(onEnd)), createClone(scratchFolder(onEnd))]
  const descriptor = readFileSync('examples/code-search/bitbucket-app.xml', 'utf8')
  app.commit({ 'bitbucket-app.xml': descriptor.replaceAll(':4000', `:${port}`) })
  const { output } = await app.push(remote('maintainer/search'), 'main', '-o', 'public')
  expect(output).toContain('Code search is deployed')

  notes.commit({ 'plans/today.txt': 'Find the needle' })
  await notes.push(remote('maintainer/notes'), 'main')
  await maintainer.put('/repos/maintainer/notes/collaborators/contributor', { right: 'read' })
  await maintainer.put('/repos/maintainer/notes/apps/code-search')
  const index = join(dataDir, 'code-search/maintainer%2Fnotes.json')
  await expect.poll(() => existsSync(index)).toBe(true)

  await page.goto(`/-/sign-in?next=/maintainer/notes/apps/code-search/search`)
  await page.getByRole('button', { name: 'Continue as contributor' }).click()
  const tab = contentOf(page, 'code-search/search')
  const signInButton = tab.getByRole('button', { name: 'Sign in with Oriel' })
  const openPopup = async () =>
    (await Promise.all([page.waitForEvent('popup'), signInButton.click()]))[0]
  const dismissed = await openPopup()
  await dismissed.getByRole('button', { name: 'Authorize' }).waitFor()
  await dismissed.close()
  await expect(tab.getByRole('status')).toHaveText('The sign-in window was closed.')
  const popup = await openPopup()
  await expect(popup.getByRole('heading')).toHaveText('Authorize Code search?')
  await expectAccessible(popup)
  await popup.getByRole('button', { name: 'Authorize' }).click()
  await tab.getByRole('searchbox').fill('NEEDLE')
  await expect(tab.getByRole('listitem')).toHaveText('plans/today.txt:1Find the needle')

  notes.commit({ 'later.txt': 'A haystack' })
  await notes.push(remote('maintainer/notes'), 'main')
  await expect.poll(() => readFileSync(index, 'utf8')).toContain('haystack')
  await tab.getByRole('searchbox').fill('haystack')
  await expect(tab.getByRole('listitem')).toContainText('later.txt')

  // The same session is worth nothing on a repository that this viewer cannot read.
  await maintainer.put('/repos/maintainer/vault/apps/code-search')
  const [request] = await Promise.all([
    page.waitForRequest(/\/search\?repo=.*q=vault/),
    tab.getByRole('searchbox').fill('vault'),
  ])
  const statuses = await request.frame().evaluate((session) => {
    const ask = (repo, headers) =>
      fetch(`search?repo=${repo}`, { headers }).then(({ status }) => status)
    const headers = { 'x-session': session }
    return Promise.all([
      ask('maintainer/notes', headers),
      ask('maintainer/vault', headers),
      ask('maintainer/notes'),
    ])
  }, request.headers()['x-session'])
  expect(statuses).toEqual([200, 401, 401])

  const settings = await page.context().newPage()
  await settings.goto('/-/settings/identity')
  await settings.getByRole('button', { name: 'Revoke Code search' }).click()
  await expect(settings.getByText('None can')).toBeVisible()
  await tab.getByRole('searchbox').fill('again')
  await expect(signInButton).toBeVisible()

  // Making the app's repository private removes the app, which then forgets.
  await maintainer.patch('/repos/maintainer/search', { isPublic: false })
  await expect(tabLink(page, 'Search')).toHaveCount(0)
  await expect.poll(() => existsSync(index)).toBe(false)
})

test('a rejected push reaches the open page’s inbox', async ({ page, oriel, onEnd, signIn }) => {
  await signIn('maintainer')
  await page.goto(ATLAS)
  const clone = createClone(scratchFolder(onEnd))
  clone.commit(descriptorXml('tool', 'Tab', 'javascript:alert(1)'))
  const remote = await remotesFor(oriel.maintainer, oriel.url)
  await clone.push(remote('maintainer/atlas'), '+main')

  await page.getByRole('button', { name: 'Inbox, 1 unread' }).click()
  await expect(page.getByRole('dialog')).toContainText('bitbucket-app.xml:3')
  await expectAccessible(page)
  await page.keyboard.press('Escape')
  await expect(page.getByRole('button', { name: 'Inbox', exact: true })).toBeFocused()
})

test('a publisher sets up OAuth and redelivers an event', async ({ page, apps, sites, signIn }) => {
  const url = sites.serve('ears/hook', '')
  await apps.add('ears', { webhooks: [{ on: 'repo', event: 'activate', url }] })
  await signIn('maintainer')
  await page.goto('/-/apps/ears')

  await page.getByRole('button', { name: 'Create secret' }).click()
  await expect(page.getByRole('group', { name: 'Client secret' })).toContainText('oriel_client_')
  await page.getByLabel('Redirect URIs').fill('https://ears.example/callback')
  await page.getByRole('button', { name: 'Save redirect URIs' }).click()
  await expect(page.getByText('The redirect URIs are saved.')).toBeVisible()
  await page.getByRole('button', { name: 'Show', exact: true }).click()
  await expect(page.getByRole('group', { name: 'Signing secret' })).toContainText('whsec_')
  const signing = page.getByRole('group', { name: 'Signing secret' })
  await signing.getByRole('button', { name: 'Replace…' }).click()
  await page.getByRole('button', { name: 'Replace it' }).click()
  await expect(page.getByText('The old secret also signs')).toBeVisible()
  await page.getByRole('button', { name: 'Revoke the old secret…' }).click()
  await page.getByRole('button', { name: 'Revoke it' }).click()
  await expect(page.getByText('The old secret also signs')).toBeHidden()

  const log = page.getByRole('list', { name: 'Deliveries' })
  await expect(log).toContainText('Delivered')
  await log.getByRole('button', { name: 'Redeliver' }).click()
  await expect(log).toContainText('2 attempts')
  await expectAccessible(page)

  await page.goto('/-/oauth/authorize?client_id=ears&redirect_uri=https://ears.example/other')
  await expect(page.getByRole('heading')).toHaveText('This request cannot be trusted')
})

test('an admin shares, hides and deletes a repository', async ({ page, oriel, signIn }) => {
  const statusFor = async (caller) => (await caller.get(`/repos${ATLAS}`)).status
  await signIn('maintainer')
  await page.goto(`${ATLAS}/settings/apps`)
  await page.getByRole('link', { name: 'General' }).click()

  await page.getByRole('switch', { name: 'Public' }).click()
  await page.getByRole('button', { name: 'Make it private' }).click()
  await expect(page.getByRole('switch', { name: 'Public' })).not.toBeChecked()
  expect(await statusFor(oriel.contributor)).toBe(404)

  await page.getByLabel('Username').fill('contributor')
  await page.keyboard.press('Enter')
  await expect(page.getByLabel('Right of contributor')).toHaveValue('read')
  expect(await statusFor(oriel.contributor)).toBe(200)
  await expectAccessible(page)

  await page.getByRole('button', { name: 'Delete…' }).click()
  await page.getByRole('button', { name: 'Delete for good' }).click()
  await expect(page).toHaveURL('/maintainer')
  expect(await statusFor(oriel.maintainer)).toBe(404)
})
