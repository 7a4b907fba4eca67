import {
  ATLAS,
  cardOf,
  expect,
  guestOf,
  heard,
  lastWordsOf,
  openTab,
  tabLink,
  test,
} from './support/fixtures.ts'

test.use({ hasExamples: false })

const entries = (page) => page.evaluate(() => history.length)

test('each move adds one entry, and Back moves the address and the guest together', async ({
  page,
  apps,
}) => {
  await apps.add('a')
  const guest = await openTab(page, 'a')
  const before = await entries(page)

  for (const route of ['/a', '/b', '/b', '/c'])
    await guest.evaluate((to) => host.setRoute(to), route)
  await guest.evaluate(() => host.setRoute('/d', { replace: true }))
  await expect(page).toHaveURL(`${ATLAS}/apps/a/main/d`)
  expect(await entries(page)).toBe(before + 3)
  expect(await guest.evaluate(() => [host.context.route, events])).toEqual(['/d', []])

  for (const route of ['/b', '/a']) {
    await page.goBack()
    await expect(page).toHaveURL(`${ATLAS}/apps/a/main${route}`)
    await expect.poll(() => guest.evaluate(() => host.context.route)).toBe(route)
    await expect(tabLink(page, /^a$/)).toHaveAttribute('aria-current', 'page')
  }
  expect(await heard(guest, 'route')).toEqual(['/b', '/a'])
  expect(await entries(page)).toBe(before + 3)
})

test('Back works at once after a reload, and Retry adds no entry', async ({ page, apps }) => {
  await apps.add('first')
  await apps.add('second', { modules: [{ page: { status: 500, body: 'No' } }] })
  await openTab(page, 'first')
  const before = await entries(page)

  await tabLink(page, 'second').click()
  await cardOf(page, 'second/main').getByRole('button', { name: 'Retry' }).click()
  await expect.poll(() => apps.loads('second')).toBe(2)
  await page.reload()
  expect(await entries(page)).toBe(before + 1)

  await page.goBack()
  await guestOf(page, 'first/main')
  await expect(tabLink(page, 'first')).toHaveAttribute('aria-current', 'page')
})

test('a change of context is not a change of route', async ({ page, apps }) => {
  await apps.add('a')
  const guest = await openTab(page, 'a')
  await page.emulateMedia({ colorScheme: 'dark' })

  await expect.poll(() => guest.evaluate(() => host.context.theme)).toBe('dark')
  expect(await guest.evaluate(() => events.map(([name]) => name))).toEqual(['context'])
})

test('a pasted link reaches the guest whole, and a route cannot leave its tab', async ({
  page,
  apps,
}) => {
  await apps.add('a')
  const route = '/files/a%2Fb/c?q=x%20y&z=1#line-3'
  const guest = await openTab(page, 'a', route)
  expect(await guest.evaluate(() => firstContext.route)).toBe(route)

  await guest.evaluate(() => host.setRoute('/../../%2e%2e/settings'))
  await expect(page).toHaveURL(`${ATLAS}/apps/a/main/settings`)
})

test('host links into one app never restart it', async ({ page, apps }) => {
  await apps.add('a', { modules: [{}, { key: 'links', type: 'panel' }] })
  await page.goto(ATLAS)
  const panel = await guestOf(page, 'a/links')

  for (const route of ['/one', '/two', '/three']) {
    await lastWordsOf(panel, (path) => void host.navigate(path), `${ATLAS}/apps/a/main${route}`)
    const guest = await guestOf(page, 'a/main')
    await expect.poll(() => guest.evaluate(() => host.context.route)).toBe(route)
    await tabLink(page, 'Overview').click()
  }
  expect(apps.loads('a')).toBe(2)
})

test('a link leaves by the host or in a new tab, and never by top navigation', async ({
  page,
  apps,
  sites,
  context,
}) => {
  const elsewhere = sites.serve('elsewhere/', 'Elsewhere')
  const links = `<a href="${elsewhere}" target="_top">top</a> <a href="${elsewhere}" target="_blank">new</a>`
  await apps.add('a', { modules: [{ page: apps.guestPage(links) }] })
  const guest = await openTab(page, 'a')

  const refusal = page.waitForEvent('console', (message) => message.text().includes('sandboxed'))
  await guest.getByText('top').click()
  await refusal
  const [popup] = await Promise.all([context.waitForEvent('page'), guest.getByText('new').click()])
  await expect(popup).toHaveURL(elsewhere)

  for (const path of [elsewhere, '//example.com/', '/.//example.com', 'javascript:alert(1)'])
    expect(await guest.evaluate((to) => codeOf(host.navigate(to)), path)).toBe('invalid-argument')
  await expect(page).toHaveURL(`${ATLAS}/apps/a/main`)
  await lastWordsOf(guest, () => void host.navigate('/maintainer'))
  await expect(page).toHaveURL('/maintainer')
})

test('unsaved changes are asked about before a link, a call or Back ends the frame', async ({
  page,
  apps,
}) => {
  await apps.add('a')
  await page.goto('/maintainer')
  await page.getByRole('link', { name: 'atlas' }).click()
  await tabLink(page, /^a$/).click()
  const guest = await guestOf(page, 'a/main')
  await guest.evaluate(() => host.setUnsavedChanges(true))
  const answer = (name) =>
    page
      .getByRole('dialog', { name: 'Leave without saving?' })
      .getByRole('button', { name })
      .click()

  const [hasLeft] = await Promise.all([guest.evaluate(() => host.navigate('/')), answer('Cancel')])
  expect(hasLeft).toBe(false)
  await page.getByRole('link', { name: 'maintainer', exact: true }).click()
  await answer('Cancel')
  await page.goBack()
  await expect(page).toHaveURL(ATLAS)

  await page.goBack()
  await answer('Cancel')
  await expect(page).toHaveURL(ATLAS)
  expect(guest.isDetached()).toBe(false)
  await page.goBack()
  await answer('Leave')
  await expect(page).toHaveURL('/maintainer')
})
