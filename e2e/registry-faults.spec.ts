import { createGate } from '../test-support/site.ts'
import { expect, guestOf, tabLink, test } from './support/fixtures.ts'

test.use({ hasExamples: false })

const MODULES = '**/api/v1/modules?resource=maintainer%2Fatlas'

/** Reaches the repository without a load, so that the shell has to ask for its modules. */
async function walkToAtlas(page) {
  await page.goto('/maintainer')
  await page.getByRole('link', { name: 'atlas' }).click()
}

test('built-in tabs never wait for the registry, and its late answer stays on its own page', async ({
  page,
  apps,
}) => {
  await apps.add('late', { modules: [{}, { key: 'panel', type: 'panel' }] })
  const gate = createGate()
  await page.route(MODULES, (route) => gate.opened.then(() => route.continue()))
  await walkToAtlas(page)
  await tabLink(page, 'Commits').click()
  await expect(page.getByRole('heading', { name: 'Commits' })).toBeVisible()

  await page.getByRole('link', { name: 'maintainer', exact: true }).click()
  const answered = page.waitForEvent('requestfinished', (request) =>
    request.url().endsWith('%2Fatlas'),
  )
  gate.open()
  await answered
  await expect(tabLink(page, /./)).toHaveText(['Overview'])
  expect(apps.loads('late')).toBe(0)
})

test('a malformed module is reported, and the others work', async ({ page, apps }) => {
  await apps.add('good', { modules: [{ type: 'panel' }] })
  await page.route(MODULES, async (route) => {
    const json = await (await route.fetch()).json()
    await route.fulfill({ json: { ...json, modules: [null, ...json.modules] } })
  })
  await walkToAtlas(page)

  await guestOf(page, 'good/main')
  await expect(page.getByText('1 of this page’s modules could not be read')).toBeVisible()
})

test('a registry that wants a sign-in is not hammered, and apps appear after it', async ({
  page,
  apps,
}) => {
  await apps.add('members')
  let refusals = 0
  await page.route(MODULES, (route) => {
    refusals++
    return route.fulfill({ status: 401 })
  })
  await walkToAtlas(page)
  await expect(page.getByRole('heading', { name: 'Try this' })).toBeVisible()
  await expect(page.getByRole('alert')).toHaveCount(0)

  await page.getByRole('link', { name: 'Sign in' }).click()
  await expect(page.getByRole('button', { name: 'Continue as contributor' })).toBeVisible()
  // Once for the page, and once more when its live connection opens.
  expect(refusals).toBeLessThanOrEqual(2)
  await page.unroute(MODULES)
  await page.getByRole('button', { name: 'Continue as contributor' }).click()
  await expect(tabLink(page, 'members')).toBeVisible()
})
