import { ATLAS, dialogGuestOf, expect, guestOf, heard, openTab } from './support/fixtures.ts'
import { test } from './support/product.ts'

test.use({ hasExamples: false })

const shared = (key) => ({ key, scope: 'shared' })
const MODULES = [{}, { key: 'panel', type: 'panel' }, { key: 'wall', on: 'profile' }]

/** Waits for the event of `last`, by which time any earlier one has arrived. */
async function storageEventsUpTo(guest, last) {
  await expect.poll(() => heard(guest, 'storage')).toContainEqual(shared(last))
  return heard(guest, 'storage')
}

test('a write reaches each of the app’s other frames once, wherever they may read it', async ({
  page,
  context,
  browser,
  apps,
  product,
  signIn,
}) => {
  await apps.add('a', { modules: MODULES, target: 'accounts/maintainer' })
  await signIn('maintainer')
  const first = await context.newPage()
  await first.goto(ATLAS)
  const sibling = await guestOf(first, 'a/panel')
  await first.getByRole('link', { name: 'a', exact: true }).click()
  const writer = await guestOf(first, 'a/main')
  const second = await context.newPage()
  await second.goto('/maintainer/-/apps/a/wall')
  const sameViewer = await guestOf(second, 'a/wall')
  const visitorsPage = await browser.newPage()
  const visitor = await openTab(visitorsPage, 'a')
  const token = await product.token({ sub: '7', resource: 'maintainer/atlas', right: 'read' })
  await product.open(`<oriel-tabs repo="maintainer/atlas" token="${token}"></oriel-tabs>`)
  const embedded = await guestOf(page, 'a/main')

  await writer.evaluate(() => host.storage.set('mine', 1, { scope: 'viewer' }))
  await writer.evaluate(() => host.storage.set('votes', 1))
  const own = { key: 'mine', scope: 'viewer' }
  for (const guest of [visitor, embedded, sameViewer]) await storageEventsUpTo(guest, 'votes')
  const refetches = []
  visitorsPage.on('request', (sent) => sent.url().includes('/modules') && refetches.push(sent))
  await sameViewer.evaluate(() => host.storage.delete('votes'))

  expect(await storageEventsUpTo(writer, 'votes')).toEqual([shared('votes')])
  const twice = [shared('votes'), shared('votes')]
  await expect.poll(() => heard(sibling, 'storage')).toEqual([own, ...twice])
  await expect.poll(() => heard(visitor, 'storage')).toEqual(twice)
  await expect.poll(() => heard(embedded, 'storage')).toEqual(twice)
  expect(await heard(sameViewer, 'storage')).toEqual([own, shared('votes')])
  expect(refetches).toEqual([])
  await visitorsPage.close()
})

test('a page catches up after a gap, with each key once and nothing from before its frame', async ({
  page,
  apps,
  oriel,
}) => {
  await apps.add('a')
  const resource = 'maintainer/atlas'
  const [{ installation }] = (await oriel.maintainer.get(`/modules?resource=${resource}`)).body
    .modules
  const caller = new URLSearchParams({ resource, module: 'a/main', installation })
  const write = (key, value) =>
    oriel.maintainer.put(`/bridge/storage?${caller}&key=${key}`, { value })
  await write('earlier', 1)
  await write('gone', 1)
  let isCutOff = true
  await page.routeWebSocket(/live/, (socket) =>
    isCutOff ? socket.close() : socket.connectToServer(),
  )
  await page.route('**/storage/changes?*', (route) => route.abort(), { times: 1 })
  const guest = await openTab(page, 'a')

  for (let count = 0; count < 20; count++) await write('busy', count)
  await write('gone', null)
  isCutOff = false
  await page.evaluate(() => dispatchEvent(new Event('online')))
  expect(await storageEventsUpTo(guest, 'gone')).toEqual([shared('busy'), shared('gone')])
})

test('canWrite follows the viewer’s right, also in a dialog', async ({
  page,
  apps,
  oriel,
  signIn,
}) => {
  await apps.add('a')
  await signIn('contributor')
  const tab = await openTab(page, 'a')
  await tab.evaluate(() => void host.openDialog({ title: 'More', url: './main' }).catch(() => {}))
  const dialog = await dialogGuestOf(page)
  const grant = '/repos/maintainer/atlas/collaborators/contributor'
  const seen = (guest) => guest.evaluate(() => host.context.canWrite)
  expect(await tab.evaluate(() => firstContext.canWrite)).toBe(false)

  await oriel.maintainer.put(grant, { right: 'write' })
  await expect.poll(() => Promise.all([tab, dialog].map(seen))).toEqual([true, true])
  await oriel.maintainer.delete(grant)
  await expect.poll(() => Promise.all([tab, dialog].map(seen))).toEqual([false, false])
})

test('in an embed, canWrite is false for an app of the public repository of the same name', async ({
  page,
  apps,
  oriel,
  product,
}) => {
  await apps.add('public', { modules: [{ type: 'panel' }] })
  await apps.register('own', { modules: [{ type: 'panel' }] })
  const token = await product.token({ sub: '7', resource: 'maintainer/atlas', right: 'admin' })
  const headers = { authorization: `Bearer ${token}` }
  await oriel.anonymous.put('/repos/maintainer/atlas/apps/own', undefined, headers)
  await product.open(`<oriel-panels repo="maintainer/atlas" token="${token}"></oriel-panels>`)

  const outcomeIn = async (id) =>
    (await guestOf(page, id)).evaluate(async () => [
      firstContext.canWrite,
      await codeOf(host.storage.set('k', 1)),
    ])
  expect(await outcomeIn('own/main')).toEqual([true, 'ok'])
  expect(await outcomeIn('public/main')).toEqual([false, 'forbidden'])
})
