import { remoteAt, SETTINGS } from '../test-support/remotes.ts'
import { createGate } from '../test-support/site.ts'
import { expectAccessible } from './support/accessibility.ts'
import { test } from './support/desk.ts'
import { ATLAS, dialogGuestOf, expect, guestOf, openTab } from './support/fixtures.ts'

const EVERY_TYPE = [
  ...SETTINGS,
  { key: 'count', label: 'Builds to show', type: 'number', help: 'At most <b>50</b>.' },
  { key: 'compact', label: 'Compact', type: 'boolean' },
  { key: 'order', label: 'Order', type: 'choice', choices: [{ value: 'old', label: 'Oldest' }] },
]

const settingsIn = (guest) => expect.poll(() => guest.evaluate(() => host.context.settings))

test('an admin fills in the form, and a visitor’s open frames follow without the secret', async ({
  page,
  browser,
  oriel,
  apps,
  sites,
  signIn,
}) => {
  sites.serve('ci/v1/builds', ({ headers }) => `Hello, ${headers.authorization}`)
  sites.serve('builds/dialog', apps.guestPage())
  const remotes = { ci: remoteAt(`${sites.origin('ci')}/v1/`, { right: 'read' }) }
  await apps.register('builds', { settings: EVERY_TYPE, remotes })
  await signIn('maintainer')
  await page.goto(`${ATLAS}/settings`)
  await page.getByRole('searchbox', { name: 'Find an app' }).fill('builds')
  await page.getByRole('button', { name: 'builds app' }).click()
  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText(/any visitor, even one who is not signed in, call .*“API key”/)
  await dialog.getByRole('button', { name: 'Enable' }).click()
  await expect(dialog.getByLabel('Project')).toBeFocused()
  await page.keyboard.press('Escape')
  await expect(page.getByText('Needs settings')).toBeVisible()

  const visitor = await browser.newPage({ baseURL: oriel.url })
  const guest = await openTab(visitor, 'builds')
  expect(await guest.evaluate(() => firstContext.settings)).toEqual({ project: 'atlas' })
  expect(await guest.evaluate(() => codeOf(host.remote('ci', 'builds')))).toBe('not-configured')
  await guest.evaluate(() => void host.openDialog({ title: 'More', url: 'dialog' }))
  const inDialog = await dialogGuestOf(visitor)

  await page.getByRole('button', { name: 'Settings of builds app' }).click()
  await expect(dialog).toContainText('Visitors can see these settings, except for the secrets.')
  await expect(dialog.getByLabel('Builds to show')).toHaveAccessibleDescription(
    'At most <b>50</b>.',
  )
  await dialog.getByLabel('Project').fill('x'.repeat(1001))
  await dialog.getByLabel('API key').fill('top-secret-1')
  await dialog.getByLabel('Builds to show').fill('2.5')
  await dialog.getByLabel('Compact').check()
  await dialog.getByLabel('Order').selectOption('Oldest')
  await dialog.getByRole('button', { name: 'Save' }).click()
  await expect(dialog.getByRole('alert')).toContainText('“Project” (project) is over the limit')
  await expect(dialog.getByLabel('Project')).toBeFocused()
  await expectAccessible(page)
  await dialog.getByLabel('Project').fill('vault')
  await page.keyboard.press('Enter')
  await expect(page.getByText('Needs settings')).toBeHidden()

  const values = { project: 'vault', count: 2.5, compact: true, order: 'old' }
  await settingsIn(guest).toEqual(values)
  await settingsIn(inDialog).toEqual(values)
  expect(apps.loads('builds')).toBe(2)

  await page.getByRole('button', { name: 'Settings of builds app' }).click()
  await expect(dialog.getByLabel('API key')).toHaveValue('')
  await dialog.getByLabel('Builds to show').clear()
  await dialog.getByRole('button', { name: 'Save' }).click()
  await settingsIn(guest).toEqual({ ...values, count: undefined })
  expect(await guest.evaluate(() => host.remote('ci', 'builds'))).toMatchObject({
    status: 200,
    body: 'Hello, Bearer [secret]',
  })
  expect(sites.requests(sites.origin('ci'))).toMatchObject([
    { headers: { authorization: 'Bearer top-secret-1', 'x-project': 'vault' } },
  ])

  await page.getByRole('button', { name: 'Settings of builds app' }).click()
  await dialog.getByRole('button', { name: 'Remove' }).click()
  await dialog.getByRole('button', { name: 'Save' }).click()
  await expect(page.getByText('Needs settings')).toBeVisible()
  await visitor.close()
})

test('in another product, <oriel-catalog> draws the form and a panel calls its remote', async ({
  page,
  desk,
  sites,
}) => {
  const resource = 'eu/support'
  const remotes = { ci: remoteAt(`${sites.origin('ci')}/v1/`, { methods: ['POST'] }) }
  await desk.add('builds', { resource, settings: SETTINGS, remotes })
  const place = `kind="inbox" resource="${resource}" token="${await desk.token({ resource, right: 'admin' })}"`
  await desk.open(
    `<oriel-catalog ${place}></oriel-catalog><oriel-panels ${place} location="ticket.sidebar"></oriel-panels>`,
  )
  const guest = await guestOf(page, 'builds/main')

  await page.getByRole('button', { name: 'Settings of builds app' }).click()
  await page.getByLabel('Project').fill('desk')
  await page.getByLabel('API key').fill('top-secret-2')
  await page.getByRole('button', { name: 'Save' }).click()
  await settingsIn(guest).toEqual({ project: 'desk' })

  const post = (options) =>
    guest.evaluate(
      (more) => codeOf(host.remote('ci', 'runs', { method: 'POST', ...more })),
      options,
    )
  expect(await post({ headers: { 'X-Key': '{settings.apiKey}' } })).toBe('invalid-argument')
  expect(await post({ body: { branch: 'main' } })).toBe('ok')
  expect(sites.requests(sites.origin('ci'))).toMatchObject([
    { body: '{"branch":"main"}', headers: { authorization: 'Bearer top-secret-2' } },
  ])
  expect(await desk.errors()).toEqual([])
})

test('calls to a slow service take turns, and leave the page its connections', async ({
  page,
  apps,
  sites,
}) => {
  const gate = createGate()
  const url = sites.serve('ci/slow', gate.hold('done'))
  await apps.add('builds', { remotes: { ci: { url, right: 'read' } } })
  const guest = await openTab(page, 'builds')
  await guest.evaluate(() => {
    window.calls = Promise.all(Array.from({ length: 12 }, () => codeOf(host.remote('ci'))))
  })

  await expect.poll(() => sites.requests(url).length).toBe(3)
  expect(await guest.evaluate(() => host.storage.keys())).toEqual([])
  expect(sites.requests(url)).toHaveLength(3)
  gate.open()
  expect(await guest.evaluate(() => calls)).toEqual(Array(12).fill('ok'))
})
