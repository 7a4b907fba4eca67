import { createCaller } from '../test-support/api.ts'
import { expectAccessible } from './support/accessibility.ts'
import { BOTH, test } from './support/desk.ts'
import { expect, guestOf, wrapperOf } from './support/fixtures.ts'

const catalog = (token, attributes = 'kind="inbox" resource="support"') =>
  `<oriel-catalog id="catalog" ${attributes} token="${token}"></oriel-catalog>`
const list = (page, name) => page.getByRole('list', { name })
const catalogChunks = (page) =>
  page.evaluate(
    () =>
      performance.getEntriesByType('resource').filter(({ name }) => /catalog-/.test(name)).length,
  )

test('an admin finds the product’s own apps, agrees, reviews an update and switches off', async ({
  page,
  apps,
  desk,
}) => {
  const resource = '../EU'
  await apps.register('timer-for-repos')
  await desk.register('macros')
  await desk.register('timer', { permissions: ['ticket:read'] })
  const token = await desk.token({ resource, right: 'admin' })
  const place = `kind="inbox" resource="${resource}"`
  await desk.open(
    `${catalog(token, place)}<oriel-panels ${place} location="ticket.sidebar" token="${token}"></oriel-panels>`,
  )

  const names = list(page, 'Matching apps').getByRole('button')
  await expect(names).toHaveText(['macros app', 'timer app'])
  await page.getByRole('searchbox', { name: 'Find an app' }).fill('tim')
  await expect(names).toHaveText(['timer app'])
  await names.click()
  const dialog = page.getByRole('dialog')
  await expect(dialog).toContainText('An inbox panel, “timer”')
  await expect(dialog).toContainText('See the open ticket')
  await expect(dialog).not.toContainText('Add notes')
  await dialog.getByRole('button', { name: 'Enable' }).click()
  await guestOf(page, 'timer/main')
  await expect(names).toBeFocused()

  await desk.register('timer', { version: '2.0.0', permissions: BOTH })
  await page.getByRole('button', { name: 'Review update of timer app' }).click()
  await expect(dialog.getByRole('listitem')).toHaveText(['Add notes to it'])
  await dialog.getByRole('button', { name: 'Accept and update' }).click()
  await expect(page.getByRole('button', { name: /Review update/ })).toHaveCount(0)

  await page.getByRole('switch', { name: 'timer app' }).click()
  await expect(wrapperOf(page, 'timer/main')).toHaveCount(0)
  expect(await desk.errors()).toEqual([])
})

test('on a repository, what Oriel has enabled is inherited, and a failed change is undone', async ({
  page,
  apps,
  oriel,
  product,
}) => {
  await apps.add('theirs')
  await apps.register('ours')
  const token = await product.token({ sub: '7', resource: 'maintainer/atlas', right: 'admin' })
  const admin = createCaller(oriel.url, { authorization: `Bearer ${token}` })
  await admin.put('/resources/repo/maintainer%2Fatlas/apps/ours')
  await product.open(`<main>${catalog(token, 'kind="repo" resource="maintainer/atlas"')}</main>
    <style>html { color-scheme: light dark }</style>
    <script>
      const dark = matchMedia('(prefers-color-scheme: dark)')
      dark.onchange = () => { document.documentElement.dataset.theme = dark.matches ? 'dark' : 'light' }
    </script>`)

  const rows = list(page, 'Added apps').getByRole('listitem')
  await expect(rows).toHaveText([/theirs app.*Inherited.*only there/, /ours app/])
  await expect(page.getByRole('switch')).toHaveAccessibleName('ours app')
  await expectAccessible(page)

  await page.route('**/apps/ours*', (route) => route.abort())
  await page.getByRole('switch').click()
  await expect(page.getByRole('alert')).toContainText('ours app could not be turned off.')
  await expect(page.getByRole('switch')).toBeChecked()
})

test('it loads on demand, and tells a viewer who is no admin why it shows nothing', async ({
  page,
  desk,
}) => {
  await desk.add('a')
  const token = await desk.token({ right: 'admin' })
  await desk.open(
    `<oriel-panels kind="inbox" resource="support" location="ticket.sidebar" token="${token}"></oriel-panels>`,
  )
  await guestOf(page, 'a/main')
  expect(await catalogChunks(page)).toBe(0)

  await page.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), catalog(token))
  await expect(page.getByRole('switch', { name: 'a app' })).toBeChecked()
  expect(await catalogChunks(page)).toBe(1)

  await page.evaluate((token) => catalog.setAttribute('token', token), await desk.token())
  await expect(page.getByRole('alert')).toContainText('admin')
  await expect(page.getByRole('switch').or(page.getByRole('searchbox'))).toHaveCount(0)
})
