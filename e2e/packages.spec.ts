import {
  archiveOf,
  cozyApp,
  infoXml,
  packagesOn,
  sha256,
  withService,
} from '../test-support/packages.ts'
import { createGate } from '../test-support/site.ts'
import { expectAccessible } from './support/accessibility.ts'
import { ATLAS, contentOf, expect, lastWordsOf, test } from './support/fixtures.ts'

const FILES = { permissions: { files: { type: 'io.cozy.files', verbs: ['GET'] } } }

/** The setting belongs to one process, so it has to be made on the frame's own. */
async function blockThirdPartyCookies(context, frame) {
  const devTools = await context.newCDPSession(frame)
  await devTools.send('Network.enable')
  await devTools.send('Network.setCookieControls', {
    enableThirdPartyCookieRestriction: true,
    disableThirdPartyCookieMetadata: true,
    disableThirdPartyCookieHeuristics: true,
  })
}

test('a user installs a package, watches it arrive, consents, and opens it from the app menu', async ({
  page,
  oriel,
  sites,
  signIn,
}) => {
  const { offer } = packagesOn(oriel, sites)
  const gate = createGate()
  const source = sites.serve('files/slow', gate.hold({ body: archiveOf(cozyApp(FILES)) }))
  await signIn('contributor')
  await page.goto('/-/settings/packages')
  await page.getByLabel('Name to install it under').fill('notes')
  await page.getByLabel('Source').fill(source)
  await page.getByRole('button', { name: 'Install', exact: true }).click()

  const row = page.getByRole('list', { name: 'Installed packages' })
  await expect(row.getByRole('progressbar', { name: 'Downloading' })).toBeVisible()
  await expect(row.getByRole('status')).toHaveText('Installing')
  gate.open()
  await expect(row.getByRole('status')).toHaveText('Needs your consent')
  await expectAccessible(page)
  await row.getByRole('button', { name: 'Review' }).click()
  await expect(page.getByRole('dialog')).toContainText('Read (GET) “io.cozy.files” documents')
  await page.getByRole('button', { name: 'Accept' }).click()
  await expect(row.getByRole('status')).toHaveText('Ready')

  await row.getByRole('button', { name: 'Details of Notes' }).click()
  await page.getByLabel('Another source').fill(offer('cut', archiveOf(cozyApp()).subarray(0, 90)))
  await page.getByRole('button', { name: 'Update' }).click()
  await expect(row.getByRole('alert')).toContainText(
    'old version still runs. The archive is truncated.',
  )

  await page.getByRole('button', { name: 'App menu' }).click()
  await page.locator('[popover]').getByRole('link', { name: 'Notes' }).click()
  await expect(page.frameLocator('iframe').getByText('Version 1.0.0')).toHaveAttribute(
    'data-token',
    /^oriel_/,
  )

  await page.goBack()
  await row.getByRole('button', { name: 'Details of Notes' }).click()
  await page.getByRole('button', { name: 'Remove…' }).click()
  await page.getByRole('button', { name: 'Remove', exact: true }).click()
  await expect(page.getByText('No packages yet')).toBeVisible()
})

test('a released package’s private tab works with third-party cookies blocked', async ({
  page,
  context,
  oriel,
  sites,
  signIn,
}) => {
  const descriptor = {
    ...{ key: 'board', name: 'Board', version: '1.0.0' },
    routes: [{ path: '/', folder: '/', index: 'index.html' }],
    modules: [{ type: 'tab', on: 'repo', key: 'main', label: 'Board', url: './', bridge: true }],
  }
  const files = {
    'oriel-app.json': JSON.stringify(descriptor),
    'index.html': '<p></p><script src="/-/sdk/v1.js"></script><script src="app.js"></script>',
    'app.js': `document.cookie = 'plain=1; SameSite=None; Secure'
      Oriel.connect().then(({ context }) => {
        document.querySelector('p').textContent = context.repo.fullName + ' [' + document.cookie + ']'
      })`,
  }
  await oriel.contributor.post('/releases', {
    download: packagesOn(oriel, sites).offer('board', archiveOf(files, 'board/')),
  })
  await oriel.maintainer.put('/repos/maintainer/atlas/apps/board')

  await page.goto(`${ATLAS}/apps/board/main`)
  await expect(contentOf(page, 'board/main').getByText('This page is private')).toBeVisible()
  const [, frame] = page.frames()
  await blockThirdPartyCookies(context, frame)
  await signIn('contributor')
  await lastWordsOf(frame, () => location.reload())
  // The empty brackets show that an ordinary cookie was indeed refused.
  await expect(contentOf(page, 'board/main').locator('p')).toHaveText('maintainer/atlas []')
  expect((await context.cookies()).filter(({ partitionKey }) => partitionKey)).toMatchObject([
    { name: '__Host-oriel_site' },
  ])
})

test('the operator allows a service, and reads its log', async ({ page, oriel, sites, signIn }) => {
  await packagesOn(oriel, sites).install(
    'notes',
    withService('@in 0s', 'console.log("<b>Counted</b>")'),
  )
  await signIn('maintainer')
  await page.goto('/-/settings/packages')
  await page.getByRole('switch', { name: 'Services of Notes of contributor' }).click()
  await page.getByRole('button', { name: 'Allow' }).click()
  await page.getByRole('button', { name: 'Runs of Notes' }).click()
  await page.locator('summary', { hasText: 'Done' }).click()
  await expect(page.getByText('<b>Counted</b>')).toBeVisible()
})

test('a publisher posts a release, and the app’s page lists it', async ({
  page,
  oriel,
  sites,
  signIn,
}) => {
  const archive = archiveOf({ 'appinfo/info.xml': infoXml('news', '8.8.2') }, 'news/')
  await signIn('contributor')
  await page.goto('/-/apps/-/register')
  await page.getByLabel('Download link').fill(packagesOn(oriel, sites).offer('news', archive))
  await page.getByLabel('sha256').fill('0'.repeat(64))
  await page.getByRole('button', { name: 'Publish' }).click()
  await expect(page.getByRole('alert')).toContainText('not the expected')
  await page.getByLabel('sha256').clear()
  await page.getByRole('button', { name: 'Publish' }).click()
  await page.getByRole('link', { name: 'news' }).click()

  const releases = page.getByRole('list', { name: 'Releases' })
  for (const text of ['8.8.2', 'ownCloud (9.0.0 or later)', sha256(archive), 'Not signed']) {
    await expect(releases).toContainText(text)
  }
  await expectAccessible(page)
})
