import { tabApp } from '../test-support/registry.ts'
import { expectAccessible } from './support/accessibility.ts'
import { expect, tabLink, test } from './support/fixtures.ts'

const REGISTER = '/-/apps/-/register'

test('a visitor searches, narrows by category, pages, and comes back to the same search', async ({
  page,
  oriel,
}) => {
  for (let number = 10; number < 36; number++) {
    const categories = [number === 35 ? 'Games' : 'Tools']
    await oriel.maintainer.post('/apps', tabApp(`widget-${number}`, { categories }))
  }
  const cards = page.getByRole('list', { name: 'Apps' }).getByRole('link')
  await page.goto('/')
  await page.getByRole('link', { name: 'Apps', exact: true }).click()
  await page.getByRole('searchbox').pressSequentially('widg')
  await expect(cards.first()).toHaveText('widget-10')
  await expect(cards).toHaveCount(24)
  await page.getByRole('button', { name: 'Show more' }).click()
  await expect(cards).toHaveCount(26)

  await page.getByRole('link', { name: 'games' }).click()
  await expect(cards).toHaveText(['widget-35'])
  await expectAccessible(page)
  await cards.click()
  await expect(page.getByRole('link', { name: 'Sign in to enable' })).toBeVisible()
  await page.goBack()
  await expect(page.getByRole('searchbox')).toHaveValue('widg')
  await page.getByRole('searchbox').fill('nothing')
  await expect(page.getByText('No app matches')).toBeVisible()
})

test.describe('to a reader of German', () => {
  test.use({ locale: 'de-AT' })

  test('an app’s page tells all about it, and enables it', async ({
    page,
    apps,
    sites,
    signIn,
  }) => {
    const picture = '<svg xmlns="http://www.w3.org/2000/svg"/>'
    await apps.register('wiki', {
      summary: 'Pages for a project',
      description: 'Write things down.',
      translations: { de: { description: '**Schreib** es auf. <img src=x onerror=alert(1)>' } },
      licence: 'MIT',
      screenshots: [sites.serve('wiki/shot.svg', picture)],
      links: [{ label: 'Manual', url: sites.serve('wiki/manual', 'Manual') }],
      hostVersion: { min: '0.1.0' },
      permissions: ['repo:read'],
      modules: [{}, { key: 'pr', label: 'Review', location: 'pullrequest.info' }],
    })
    await signIn('maintainer')
    await page.goto('/-/apps/wiki')
    await expect(page.locator('[lang=de]')).toHaveText('Schreib es auf.')
    await expect(page.getByRole('img', { name: 'Screenshot 1' })).toBeVisible()
    await expect(page.getByRole('link', { name: 'Manual' })).toBeVisible()
    for (const text of [
      'Pages for a project',
      'MIT',
      '0.1.0 or later',
      'Read the files and commits',
      'This site has no location “pullrequest.info”',
    ]) {
      await expect(page.locator('#root')).toContainText(text)
    }
    await expectAccessible(page)

    await page.getByRole('button', { name: 'Enable…' }).click()
    await page.getByLabel('Where').selectOption('maintainer/vault')
    await page.getByRole('button', { name: 'Enable', exact: true }).click()
    await expect(page.getByText('wiki app is on: maintainer/vault.')).toBeVisible()
    await page.goto('/maintainer/vault')
    await expect(tabLink(page, 'wiki')).toBeVisible()
    await expect(tabLink(page, 'Review')).toHaveCount(0)
  })
})

test('an app that cannot run here says why, and offers no way to enable it', async ({
  page,
  apps,
  signIn,
}) => {
  await apps.register('loom', {
    runtime: 'python',
    modules: [],
    provides: [{ kind: 'command', name: 'up-thread' }],
  })
  await apps.register('future', { hostVersion: { min: '99.0.0' } })
  await signIn('contributor')
  for (const [key, text] of [
    ['loom', /does not run in a browser.*The command “up-thread”/],
    ['future', 'future app needs Oriel 99.0.0 or later'],
  ]) {
    await page.goto(`/-/apps/${key}`)
    await expect(page.locator('#root')).toContainText(text)
    await expect(page.getByRole('button', { name: /Enable|Remove/ })).toHaveCount(0)
  }
  await page.goto('/-/apps/none')
  await expect(page.getByRole('heading', { name: 'Page not found' })).toBeVisible()
})

test('a publisher pastes a descriptor, fixes it in place, and later removes the app', async ({
  page,
  signIn,
}) => {
  await signIn('contributor')
  await page.goto(REGISTER)
  await page.getByRole('radio', { name: 'Paste' }).check()
  const text = page.getByLabel('Descriptor text')
  await text.fill('{"key": "notes",\n "name": 7}')
  await page.getByRole('button', { name: 'Register' }).click()
  const problems = page.getByRole('list', { name: 'Problems' })
  await expect(problems).toContainText('Line 2, column 10')
  await expect(problems.locator('mark')).toContainText(['7'])
  await expectAccessible(page)

  await text.fill((await text.inputValue()).replace('7', '"Notes"'))
  await page.getByRole('button', { name: 'Register' }).click()
  await page.getByRole('link', { name: 'Open its page' }).click()
  await page.getByRole('button', { name: 'Remove…' }).click()
  await page.getByRole('button', { name: 'Remove everywhere' }).click()
  await expect(page.getByRole('list', { name: 'Apps' })).toBeVisible()
  await expect(page.getByRole('link', { name: 'Notes', exact: true })).toHaveCount(0)
})

test('a publisher registers by URL and by upload', async ({ page, sites, signIn }) => {
  await signIn('contributor')
  await page.goto(REGISTER)
  const outcome = page.locator('#root [aria-live]')
  for (const [url, expected] of [
    [`${sites.origin('a')}/none`, 'answered with status 404'],
    [sites.serve('a/oriel-app.json', JSON.stringify(tabApp('fetched'))), 'fetched 0.0.0 is in'],
  ]) {
    await page.getByLabel('Descriptor URL').fill(url)
    await page.keyboard.press('Enter')
    await expect(outcome).toContainText(expected)
  }

  await page.getByRole('radio', { name: 'Upload a file' }).check()
  for (const [buffer, expected] of [
    [Buffer.alloc(3_000_000), 'over the limit of 2 MB'],
    [Buffer.from(`\ufeff${JSON.stringify(tabApp('sent'))}`, 'utf16le'), 'sent 0.0.0 is in'],
  ]) {
    const file = { name: 'oriel-app.json', mimeType: 'application/json', buffer }
    await page.getByLabel('Descriptor file').setInputFiles(file)
    await page.getByRole('button', { name: 'Register' }).click()
    await expect(outcome).toContainText(expected)
  }
})
