import { join } from 'node:path'
import { createClone } from '../test-support/git.ts'
import { createGate } from '../test-support/site.ts'
import { expectAccessible } from './support/accessibility.ts'
import { ATLAS, expect, guestOf, tabLink, test, wrapperOf } from './support/fixtures.ts'

const SETTINGS = `${ATLAS}/settings/apps`

test('an admin finds an app, reads what it does and enables it, by keyboard', async ({
  page,
  apps,
  signIn,
  sites,
}) => {
  await apps.register('wiki', { permissions: ['repo:read'] })
  await signIn('maintainer')
  await page.goto(SETTINGS)

  await page.getByRole('searchbox', { name: 'Find an app' }).fill('wik')
  await page.getByRole('button', { name: 'wiki app' }).press('Enter')
  await expect(page.getByRole('dialog')).toContainText(
    `A repository tab, “wiki” · wiki.localhost:${sites.port}`,
  )
  await expect(page.getByRole('dialog')).toContainText('Read the files and commits')
  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key)

  await expect(page.getByRole('switch', { name: 'wiki app' })).toBeChecked()
  await expect(page.getByRole('button', { name: 'wiki app', exact: true })).toBeFocused()
  await expect(tabLink(page, 'wiki')).toBeVisible()
})

test('a toggle shows at once, and rolls back with a message when it fails', async ({
  page,
  apps,
  signIn,
}) => {
  await apps.add('a')
  await apps.add('b')
  await signIn('maintainer')
  await page.goto(SETTINGS)
  const server = createGate()
  await page.route(`**${ATLAS}/apps/a`, (route) =>
    server.opened.then(() => route.fulfill({ status: 500 })),
  )

  for (const name of ['a app', 'b app']) {
    await page.getByRole('switch', { name }).click()
    await expect(page.getByRole('switch', { name })).not.toBeChecked()
  }
  server.open()
  await expect(page.getByRole('alert')).toContainText(
    'a app could not be turned off. The server answered with status 500.',
  )
  await expect(page.getByRole('switch', { name: 'a app' })).toBeChecked()
  await expect(tabLink(page, /^b$/)).toHaveCount(0)
  await expect(page.getByRole('switch', { name: 'b app' })).not.toBeChecked()
})

for (const [path, shownOn] of [
  ['/maintainer/-/settings/apps', '/maintainer'],
  ['/-/settings/account-apps', '/maintainer/vault'],
]) {
  test(`an app enabled at ${path} appears on ${shownOn}`, async ({ page, apps, signIn }) => {
    await apps.register('wiki', { modules: [{}, { key: 'me', on: 'profile' }] })
    await signIn('maintainer')
    await page.goto(path)
    await page.getByRole('searchbox').fill('wiki')
    await page.getByRole('button', { name: 'wiki app' }).click()
    const enabled = page.waitForResponse((response) => response.request().method() === 'PUT')
    await page.getByRole('button', { name: 'Enable' }).click()
    await enabled

    await page.goto(shownOn)
    await expect(tabLink(page, 'wiki')).toBeVisible()
  })
}

test('someone without rights is told so, and a private repository is not found', async ({
  page,
  signIn,
}) => {
  await signIn('contributor')
  await page.goto(SETTINGS)
  await expect(page.getByText('Only admins can open these settings')).toBeVisible()
  expect((await page.goto('/maintainer/vault')).status()).toBe(404)
  await expect(page.getByRole('heading', { name: 'Page not found' })).toBeVisible()
})

test('a settings address without its section leads to the apps', async ({ page, signIn }) => {
  await signIn('maintainer')
  for (const settings of [`${ATLAS}/settings`, '/maintainer/-/settings', '/-/settings']) {
    await page.goto(settings)
    await expect(page).toHaveURL(`${settings}/apps`)
    await expect(page.getByRole('searchbox', { name: 'Find an app' })).toBeVisible()
  }
})

test('a token is shown once, listed and revoked', async ({ page, signIn }) => {
  await signIn('contributor')
  await page.goto('/-/settings/tokens')
  await page.getByLabel('Token name').fill('laptop')
  await page.keyboard.press('Enter')
  await expect(page.getByText(/^oriel_token_/)).toBeVisible()
  await expect(page.getByRole('button', { name: 'Copy' })).toBeFocused()
  await page.getByRole('button', { name: 'Revoke laptop' }).click()
  await expect(page.getByText('No tokens yet')).toBeVisible()
})

test('an update and a removal reach ten open pages, which can all still call the server', async ({
  context,
  apps,
  oriel,
}) => {
  await apps.add('a')
  const pages = []
  while (pages.length < 10) {
    pages.push(await context.newPage())
    await pages.at(-1).goto(ATLAS)
  }
  await apps.register('a', { modules: [{ label: 'Renamed' }] })
  for (const page of pages) await expect(tabLink(page, 'Renamed')).toBeVisible()

  await oriel.maintainer.delete('/apps/a')
  for (const page of pages) await expect(tabLink(page, 'Renamed')).toHaveCount(0)
})

test('an update reloads an open frame only if its URL changed', async ({ page, apps, sites }) => {
  await apps.add('a')
  await page.goto(`${ATLAS}/apps/a/main`)
  await guestOf(page, 'a/main')

  await apps.register('a', { modules: [{ label: 'Renamed' }] })
  await expect(tabLink(page, 'Renamed')).toBeVisible()
  expect(apps.loads('a')).toBe(1)

  const url = sites.serve('a/v2', 'Version 2')
  await apps.register('a', { modules: [{ url }] })
  await expect(wrapperOf(page, 'a/main').locator('iframe')).toHaveAttribute(
    'src',
    `${url}?repo=maintainer/atlas`,
  )
})

test('an update that adds a permission asks for that one alone, while the old version runs', async ({
  page,
  apps,
  signIn,
  context,
}) => {
  await apps.add('a', { version: '1.0.0', permissions: ['fullscreen'] })
  await signIn('maintainer')
  await page.goto(`${ATLAS}/apps/a/main`)
  const readRepo = async () =>
    (await guestOf(page, 'a/main')).evaluate(() => codeOf(host.request('/repos/maintainer/atlas')))
  const settings = await context.newPage()
  await settings.goto(SETTINGS)

  await apps.register('a', {
    version: '2.0.0',
    permissions: ['fullscreen', 'repo:read'],
    modules: [{ label: 'Second' }],
  })
  await settings.getByRole('button', { name: 'Review update of a app' }).click()
  await expect(settings.getByRole('dialog').getByRole('listitem')).toHaveText([
    'Read the files and commits of the repository that it is shown on',
  ])
  await expectAccessible(settings)
  await expect(tabLink(page, /^a$/)).toBeVisible()
  expect(await readRepo()).toBe('permission-denied')

  await settings.getByRole('button', { name: 'Accept and update' }).click()
  await expect(settings.getByRole('button', { name: 'Details of a app' })).toBeFocused()
  await expect(tabLink(page, 'Second')).toBeVisible()
  expect(await readRepo()).toBe('ok')
  await expect(settings.getByRole('button', { name: 'Review update' })).toHaveCount(0)
})

test('a change that overtakes a list’s first answer is shown', async ({ page, apps, signIn }) => {
  await apps.add('a')
  await signIn('maintainer')
  const [isAnswered, mayArrive] = [createGate(), createGate()]
  await page.route(
    '**/repos/maintainer/atlas/apps?*',
    async (route) => {
      const response = await route.fetch()
      isAnswered.open()
      await mayArrive.opened
      await route.fulfill({ response })
    },
    { times: 1 },
  )
  await page.goto(SETTINGS)
  await isAnswered.opened

  await apps.add('b')
  await expect(tabLink(page, /^b$/)).toBeVisible()
  mayArrive.open()
  await expect(page.getByRole('switch', { name: 'b app' })).toBeChecked()
})

test('switching an app off and on does not accept its held update', async ({
  page,
  apps,
  signIn,
}) => {
  await apps.add('a')
  await apps.register('a', { permissions: ['camera'], modules: [{ label: 'Second' }] })
  await signIn('maintainer')
  await page.goto(SETTINGS)
  for (const tabs of [0, 1]) {
    await page.getByRole('switch', { name: 'a app' }).click()
    await expect(tabLink(page, /^a$/)).toHaveCount(tabs)
  }
  await expect(page.getByRole('button', { name: 'Review update' })).toBeVisible()
})

test('an app is suggested for a repository’s files, and its tab appears only there', async ({
  page,
  apps,
  oriel,
  signIn,
}) => {
  createClone(join(oriel.dataDir, 'repos/maintainer/ship')).commit({ Dockerfile: 'FROM scratch' })
  const files = { Dockerfile: null }
  await apps.register('docker', {
    recognizes: [{ description: 'Container images', files }],
    modules: [
      { when: [{ condition: 'has_files', params: { files } }] },
      { key: 'x', label: 'Always' },
    ],
  })
  await signIn('maintainer')
  await page.goto('/maintainer/ship/settings/apps')
  const suggested = page.getByRole('list', { name: 'Suggested apps' })
  await expect(suggested).toContainText('Container images')
  await suggested.getByRole('button', { name: 'Review docker app' }).click()
  await page.getByRole('button', { name: 'Enable' }).click()
  await expect(tabLink(page, 'docker')).toBeVisible()
  await expect(suggested).toHaveCount(0)

  await oriel.maintainer.put(`/repos${ATLAS}/apps/docker`)
  await page.goto(ATLAS)
  await expect(tabLink(page, 'Always')).toBeVisible()
  await expect(tabLink(page, 'docker')).toHaveCount(0)
})

test('an account’s admin configures an app on a repository, if its page needs one', async ({
  page,
  apps,
  signIn,
}) => {
  const modules = [{ key: 'setup', label: 'Set up', location: 'configure' }]
  await apps.add('a', { modules, target: 'accounts/maintainer' })
  await signIn('maintainer')
  await page.goto('/-/settings/account-apps')
  await page.getByLabel('Repository to open them on').selectOption('maintainer/vault')
  const link = page.getByRole('list', { name: 'App pages' }).getByRole('link', { name: 'Set up' })
  await expect(link).toHaveAttribute('href', /vault/)
  await link.click()

  const guest = await guestOf(page, 'a/setup')
  expect(await guest.evaluate(() => firstContext.repo)).toEqual({ fullName: 'maintainer/vault' })
})
