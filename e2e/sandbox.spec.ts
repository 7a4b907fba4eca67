import { packagesOn } from '../test-support/packages.ts'
import { ATLAS, expect, guestOf, openTab } from './support/fixtures.ts'
import { test } from './support/product.ts'
import { modalsJourney, newWindowsJourney } from './support/sandbox-journeys.ts'

/** Runs in a frame. A browser that ignores `print` fires no event. */
function prints() {
  let hasPrinted = false
  addEventListener('beforeprint', () => {
    hasPrinted = true
  })
  print()
  return hasPrinted
}

test('new windows are ordinary ones, and neither they nor their frame can navigate the host', ({
  context,
  page,
  oriel,
  sites,
  apps,
}) => newWindowsJourney(context, page, { oriel, sites, apps }))

test('only a frame with the permission shows the browser’s message boxes', ({
  page,
  oriel,
  sites,
  apps,
}) => modalsJourney(page, { oriel, sites, apps }))

test('a frame prints once an admin accepts the update that asks for it', async ({
  page,
  context,
  apps,
  signIn,
}) => {
  await apps.add('a')
  await apps.register('a', { permissions: ['modals'] })
  await signIn('maintainer')
  const held = await openTab(page, 'a')
  expect(await held.evaluate(prints)).toBe(false)

  const settings = await context.newPage()
  await settings.goto(`${ATLAS}/settings/apps`)
  await settings.getByRole('button', { name: 'Review update of a app' }).click()
  await expect(settings.getByRole('dialog').getByRole('listitem')).toContainText([
    'Print, and show',
  ])
  await settings.getByRole('button', { name: 'Accept and update' }).click()
  await expect.poll(() => held.isDetached()).toBe(true)
  await settings.close()
  expect(await (await guestOf(page, 'a/main')).evaluate(prints)).toBe(true)
})

test('the preview, a package’s page and an intent’s dialog follow the permission too', async ({
  page,
  oriel,
  sites,
  apps,
  signIn,
}) => {
  const modules = [
    { type: 'tab', on: 'repo', key: 'main', label: 'Main', url: sites.serve('draft/', 'Draft') },
  ]
  const draft = { key: 'draft', name: 'Draft', permissions: ['modals'], modules }
  const descriptor = sites.serve('draft/oriel-app.json', JSON.stringify(draft))
  const iframe = page.locator('iframe').last()
  await signIn('contributor')
  await page.goto(`/-/preview?source=${encodeURIComponent(descriptor)}`)
  await page.getByRole('button', { name: 'Preview' }).click()
  await expect(iframe).toHaveAttribute('sandbox', /allow-modals/)
  await page.getByLabel('Deny modals').check()
  await expect(iframe).not.toHaveAttribute('sandbox', /allow-modals/)

  const printer = {
    key: 'printer',
    name: 'Printer',
    permissions: ['modals'],
    intents: [{ action: 'print', types: ['text/plain'], href: '/' }],
  }
  await packagesOn(oriel, sites).install('printer', {
    'oriel-app.json': JSON.stringify(printer),
    'index.html': '<h1>Printer</h1>',
  })
  await page.goto('/-/open/printer')
  await expect(iframe).toHaveAttribute('sandbox', /allow-modals/)

  await apps.add('a')
  const guest = await openTab(page, 'a')
  await guest.evaluate(() => void host.startIntent({ action: 'print', type: 'text/plain' }))
  await page.getByRole('button', { name: 'Printer' }).click()
  await expect(page.locator('dialog iframe')).toHaveAttribute('sandbox', /allow-modals/)
})

test('the browser, and not the sandbox, decides on storage access, locks and downloads', async ({
  page,
  context,
  sites,
  apps,
}) => {
  await apps.add('a')
  const guest = await openTab(page, 'a')
  const refusals = []
  page.on('console', (message) => /sandbox/i.test(message.text()) && refusals.push(message.text()))
  await context.grantPermissions(['storage-access'])
  expect(await guest.evaluate(() => document.requestStorageAccess().then(() => 'granted'))).toBe(
    'granted',
  )

  const calls = [
    'document.body.requestPointerLock()',
    `screen.orientation.lock('landscape')`,
    `new PresentationRequest('https://screen.localhost/')`,
  ]
  for (const call of calls)
    expect(
      await guest.evaluate(`(async () => void (await ${call}))().then(() => '', String)`),
    ).not.toMatch(/sandbox/i)

  const file = sites.serve('files/report', {
    headers: { 'content-disposition': 'attachment; filename=report.txt' },
    body: 'Report',
  })
  const list = sites.serve('files/', `<a href="${file}">Report</a>`)
  const [popup] = await Promise.all([
    context.waitForEvent('page'),
    guest.evaluate((url) => void open(url), list),
  ])
  const [download] = await Promise.all([
    popup.waitForEvent('download'),
    popup.getByRole('link').click(),
  ])
  expect(download.suggestedFilename()).toBe('report.txt')
  expect(refusals).toEqual([])
})
