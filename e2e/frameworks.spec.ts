import { bundleForTest } from './support/bundle.ts'
import { ATLAS, expect, guestOf, heard, openTab, tabLink, test } from './support/fixtures.ts'

test.use({ hasExamples: false })

test('a Vue app stores its reactive state, through a second copy of the SDK', async ({
  page,
  apps,
  sites,
  signIn,
}) => {
  const script = sites.serve('a/app.js', await bundleForTest('e2e/support/vue-guest.js'))
  const body = `<div id="app"></div><script src="${script}"></script>`
  await apps.add('a', { modules: [{ page: apps.guestPage(body) }] })
  await signIn('contributor')
  const guest = await openTab(page, 'a')

  await expect(guest.locator('output')).toHaveText('["a",[{"done":true}]]')
  expect(await guest.evaluate(() => host.storage.keys({ scope: 'viewer' }))).toEqual(['list'])
  expect(await guest.evaluate(() => [host.__v_raw, host.$$typeof, host.storage._x])).toEqual([
    undefined,
    undefined,
    undefined,
  ])
})

test('a tab that redirects before it is shown opens at that route, with one entry', async ({
  page,
  apps,
}) => {
  await apps.add('a')
  await apps.add('b')
  await page.goto(ATLAS)
  await tabLink(page, /^a$/).hover()
  const guest = await guestOf(page, 'a/main')
  await guest.evaluate(() => host.setRoute('/inbox', { replace: true }))
  await expect(page).toHaveURL(ATLAS)
  await tabLink(page, /^a$/).click()
  await expect(page).toHaveURL(`${ATLAS}/apps/a/main/inbox`)

  // Back leads to an entry that still has the route from before the redirect.
  await tabLink(page, /^b$/).click()
  await guest.evaluate(() => host.setRoute('/inbox/today', { replace: true }))
  await page.goBack()
  await expect(page).toHaveURL(`${ATLAS}/apps/a/main/inbox/today`)
  await page.goBack()
  await expect(page).toHaveURL(ATLAS)
  expect(await heard(guest, 'route')).toEqual([])
})
