import { once } from 'node:events'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { test as base, expect } from '@playwright/test'
import { seedRepos } from '../src/server/forge/samples/repos.ts'
import { prepareBundledApps } from '../src/server/packages/bundled/prepare.ts'
import { scratchFolder } from '../test-support/folders.ts'
import { runGit } from '../test-support/git.ts'
import { NO_GITEA, PASSWORD, startGitea } from '../test-support/gitea.ts'
import { orielFor } from '../test-support/linked-gitea.ts'
import { startSites } from '../test-support/site.ts'
import { createApps } from './support/apps.ts'
import { guestOf, lastWordsOf, wrapperOf } from './support/fixtures.ts'
import { PICTURES, takePicture, takesPictures } from './support/pictures.ts'
import { assetsOf, logOf, logs } from './support/user-apps.ts'

if (NO_GITEA) console.warn(`Skipping the tests in Gitea’s pages: ${NO_GITEA}.`)
base.skip(Boolean(NO_GITEA), NO_GITEA || '')
// They share one Gitea, and the last one stops Oriel.
base.describe.configure({ mode: 'default' })

const FEWER_TABS = { has_actions: false, has_packages: false, has_projects: false, has_wiki: false }

const cleanUps = []
const onEnd = (cleanUp) => cleanUps.unshift(cleanUp)
let [gitea, oriel, registry, apps, sites] = []

const test = base.extend({
  // In a narrower window, Gitea moves the last tabs into its overflow menu.
  viewport: { width: 1600, height: 800 },
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it
  baseURL: ({}, use) => use(gitea?.url),
})

base.beforeAll(async () => {
  gitea = await startGitea(onEnd)
  oriel = await orielFor(onEnd, gitea)
  expect(await oriel.setUp()).toMatchObject({ status: 0 })
  await gitea.restart()
  registry = await oriel.start()
  sites = await startSites(onEnd)
  apps = createApps({ url: oriel.url, maintainer: await registry.as('root') }, sites)

  for (const name of ['alice', 'bob', 'carol']) await gitea.addUser(name)
  await gitea.as('alice')('post', '/orgs', { username: 'acme' })
  await gitea.addRepo('acme/site')
  await gitea.root('patch', '/repos/acme/site', FEWER_TABS)
  await gitea.addRepo('alice/secret', { private: true })
  const root = await registry.as('root')
  const modules = [{}, { key: 'side', type: 'panel' }, { key: 'about', on: 'profile' }]
  await apps.add('notes', { target: 'repos/acme/site', modules, scopes: ['issue', 'pullrequest'] })
  for (const target of ['repos/alice/secret', 'profiles/acme', 'profiles/alice'])
    expect((await root.put(`/${target}/apps/notes`)).status).toBe(200)
})

base.afterAll(async () => {
  for (const cleanUp of cleanUps.splice(0)) await cleanUp()
})

const bar = (page) => page.locator('.page-content overflow-menu .overflow-menu-items')
const item = (page, name) => bar(page).getByRole('link', { name, exact: true })
const signInLink = (page) => page.getByRole('link', { name: 'Sign in to apps' })
const labels = async (page) =>
  (await bar(page).locator('a').allInnerTexts()).map((text) => text.replace(/\s+\d+$/, '').trim())
const contextOf = async (page, id) => (await guestOf(page, id)).evaluate(() => host.context)

async function signInToGitea(page, name) {
  await page.goto('/user/login')
  await page.locator('#user_name').fill(name)
  await page.locator('#password').fill(PASSWORD)
  await page.locator('#password').press('Enter')
  await page.waitForURL('/')
}

async function agree(page, path) {
  await page.goto(path)
  await signInLink(page).click()
  await page.locator('#authorize-app').click()
  await page.waitForURL(path)
}

test('a visitor gets tabs and panels that follow Gitea’s theme and its overflow menu', async ({
  page,
}) => {
  await gitea.root('post', '/repos/acme/site/issues', { title: 'Slow' })
  await gitea.root('post', '/repos/acme/site/contents/a', { content: 'YQ==', new_branch: 'fix' })
  await gitea.root('post', '/repos/acme/site/pulls', { title: 'Fix', head: 'fix', base: 'main' })

  await page.goto('/acme/site/issues/1')
  await wrapperOf(page.locator('.issue-content-right'), 'notes/side').scrollIntoViewIfNeeded()
  expect(await contextOf(page, 'notes/side')).toMatchObject({ issue: { number: 1 } })
  await page.goto('/acme/site/pulls/2')
  await wrapperOf(page.locator('.issue-content-right'), 'notes/side').scrollIntoViewIfNeeded()
  expect(await contextOf(page, 'notes/side')).toMatchObject({ pullrequest: { number: 2 } })

  await item(page, 'notes').click()
  await expect(page).toHaveURL('/acme/site?oriel=notes/main')
  const guest = await guestOf(page, 'notes/main')
  await expect(bar(page).locator('.active')).toHaveText(['notes'])
  await expect(page.locator('#repo-files-table')).toBeHidden()
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme })
    const [text, font] = await page.evaluate(() =>
      ['--color-text', '--fonts-regular'].map((name) =>
        getComputedStyle(document.body).getPropertyValue(name).trim(),
      ),
    )
    await expect
      .poll(() => guest.evaluate(() => host.context))
      .toMatchObject({
        repo: { fullName: 'acme/site' },
        theme: colorScheme,
        tokens: { text, font },
      })
  }

  await page.setViewportSize({ width: 375, height: 700 })
  await page.goto('/acme/site')
  await expect(wrapperOf(page.locator('.repo-home-sidebar-bottom'), 'notes/side')).toBeAttached()
  // Gitea moves a new tab into its menu a moment after it is added.
  await expect(page.locator('#oriel-bar a')).toBeAttached()
  await expect(item(page, 'notes')).toHaveCount(0)
  await page.locator('.overflow-menu-button').click()
  await page.locator('.tippy-box').getByText('notes').click()
  await guestOf(page, 'notes/main')
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375)
  await page.goBack()
  await expect(page.locator('#repo-files-table')).toBeVisible()

  await page.setViewportSize({ width: 1600, height: 800 })
  for (const username of ['acme', 'alice']) {
    await page.goto(`/${username}`)
    await item(page, 'notes').click()
    expect(await contextOf(page, 'notes/about')).toMatchObject({ profile: { username } })
    await expect(page.locator('#repo-search-form')).toBeHidden()
  }
  await lastWordsOf(await guestOf(page, 'notes/about'), () => void host.navigate('/acme/site'))
  await expect(page).toHaveURL('/acme/site')
})

test('an admin agrees once, and then chooses apps without leaving Gitea', async ({
  page,
  context,
}) => {
  await apps.register('timer')
  await signInToGitea(page, 'alice')
  await agree(page, '/alice/secret')
  await expect
    .poll(async () => (await labels(page)).slice(-3))
    .toEqual(['notes', 'Apps', 'Settings'])
  await item(page, 'notes').click()
  const guest = await guestOf(page, 'notes/main')
  expect(await guest.evaluate(() => codeOf(host.storage.set('a', 1)))).toBe('ok')

  async function enableTimer() {
    await page.getByRole('list', { name: 'Matching apps' }).getByText('timer app').click()
    await page.getByRole('dialog').getByRole('button', { name: 'Enable' }).click()
    await expect(page.getByRole('list', { name: 'Added apps' })).toContainText('timer app')
  }
  await item(page, 'Apps').click()
  await enableTimer()
  await expect(item(page, 'timer')).toBeVisible()

  await page.goto('/acme')
  await item(page, 'Apps').click()
  await page.getByRole('link', { name: 'All repositories' }).click()
  await enableTimer()

  // The token in another browser, and the one session on Oriel's own pages, take no new agreement.
  await page.evaluate(() => localStorage.clear())
  await page.goto('/acme/site')
  await expect
    .poll(async () => (await labels(page)).slice(-4))
    .toEqual(['timer', 'notes', 'Apps', 'Settings'])
  await expect(signInLink(page)).toHaveCount(0)
  await page.goto(`${oriel.url}/-/sign-in?next=/alice/secret`)
  await page.getByRole('link', { name: 'Continue with Gitea' }).click()
  await expect(page.getByRole('heading', { level: 1 }).first()).toContainText('secret')

  await context.clearCookies()
  await page.goto('/')
  expect(await page.evaluate(() => localStorage.getItem('oriel-gitea'))).toBeNull()
})

test('other programs go on signing people in through Gitea', async ({ page, context }) => {
  const redirect_uri = sites.serve('ci/callback', 'Back')
  async function openConsent(name, extra = {}) {
    const client = { name, confidential_client: true, redirect_uris: [redirect_uri] }
    const { client_id, client_secret } = await gitea.root(
      'post',
      '/user/applications/oauth2',
      client,
    )
    const query = { client_id, redirect_uri, response_type: 'code', state: name, ...extra }
    await page.goto(`/login/oauth/authorize?${new URLSearchParams(query)}`)
    return { client_id, client_secret }
  }
  async function finishConsent(client) {
    await page.locator('#authorize-app').click()
    await page.waitForURL(/callback/)
    const code = new URL(page.url()).searchParams.get('code')
    const body = new URLSearchParams({
      ...client,
      code,
      redirect_uri,
      grant_type: 'authorization_code',
    })
    return (await fetch(`${gitea.url}/login/oauth/access_token`, { method: 'POST', body })).status
  }
  await signInToGitea(page, 'bob')

  const first = await openConsent('First')
  const otherTab = await context.newPage()
  await otherTab.goto('/acme/site')
  await expect(signInLink(otherTab)).toBeVisible()
  expect(await finishConsent(first)).toBe(200)

  // Gitea keeps this challenge in the session, and puts it on the first code of the next program.
  await openConsent('Abandoned', { code_challenge_method: 'plain', code_challenge: 'x'.repeat(43) })
  await agree(page, '/acme/site')
  await expect(item(page, 'notes')).toBeVisible()
  await expect(signInLink(page)).toHaveCount(0)

  await context.clearCookies()
  await signInToGitea(page, 'bob')
  await expect.poll(() => page.evaluate(() => localStorage.getItem('oriel-gitea'))).toContain('eyJ')
  expect(await finishConsent(await openConsent('Second'))).toBe(200)
})

test('user apps run everywhere but on sign-in, settings and admin pages', async ({ page }) => {
  await gitea.changeUser('carol', { admin: true })
  const assets = assetsOf(sites, 'tweak', { 'a.js': logs('ran') })
  await apps.register('tweak', { modules: [], assets })
  expect((await (await registry.as('carol')).put('/me/apps/tweak')).status).toBe(200)
  await signInToGitea(page, 'carol')
  await agree(page, '/acme/site')
  for (const path of ['/', '/acme/site/issues']) {
    await page.goto(path)
    await expect.poll(() => logOf(page)).toEqual(['ran'])
  }

  const asked = []
  page.on('request', (request) => request.url().endsWith('/me/assets') && asked.push(page.url()))
  for (const path of ['/user/settings', '/-/admin', '/org/acme/settings', '/acme/site/settings']) {
    await page.goto(path)
    await expect(page.locator('#oriel-gitea')).toBeAttached()
  }
  // The call for the user apps would have gone out before the one for the tabs.
  await expect(item(page, 'notes')).toBeVisible()
  expect([asked, await logOf(page)]).toEqual([[], []])
})

if (takesPictures) {
  test('the guide’s picture', PICTURES, async ({ page }) => {
    const samples = scratchFolder(onEnd)
    await seedRepos(samples)
    await prepareBundledApps(registry.deps)
    await gitea.addUser('maintainer')
    await gitea.addRepo('maintainer/atlas', {
      auto_init: false,
      description: 'Map tiles from coordinates',
    })
    await gitea.root('patch', '/repos/maintainer/atlas', FEWER_TABS)
    await runGit(
      join(samples, 'maintainer/atlas.git'),
      'push',
      gitea.remote('maintainer/atlas'),
      'main',
    )
    await expect
      .poll(async () => (await gitea.root('get', '/repos/maintainer/atlas')).empty)
      .toBe(false)
    const root = await registry.as('root')
    for (const key of ['insights', 'contributors'])
      await root.put(`/repos/maintainer/atlas/apps/${key}`)
    await page.setViewportSize({ width: 1180, height: 780 })
    await signInToGitea(page, 'maintainer')
    await agree(page, '/maintainer/atlas')
    await expect(
      page.frameLocator('oriel-panels iframe').first().getByText('Copy names'),
    ).toBeVisible()
    await takePicture('gitea', page)
  })
}

test('Gitea’s pages finish loading while Oriel hangs', async ({ page }) => {
  await registry.close()
  const sockets = []
  const hanging = createServer((socket) => sockets.push(socket)).listen(oriel.port, '127.0.0.1')
  onEnd(() => {
    for (const socket of sockets) socket.destroy()
    hanging.close()
  })
  await once(hanging, 'listening')

  await page.goto('/acme/site', { waitUntil: 'load' })
  await expect.poll(() => sockets.length).toBeGreaterThan(0)
  await item(page, 'Activity').click()
  await page.waitForURL('/acme/site/activity', { waitUntil: 'load' })
  await expect(page.locator('.js-global-error')).toHaveCount(0)
})
