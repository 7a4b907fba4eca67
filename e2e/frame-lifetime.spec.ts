import { createGate } from '../test-support/site.ts'
import { openBareHost } from './support/bare-host.ts'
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
  wrapperOf,
} from './support/fixtures.ts'

test.use({ hasExamples: false })

/** The call ends as its document does, and a cross-site frame may have no storage to note that in. */
function askAndReportEnding() {
  host.confirm({ title: 'Sure?' }).catch(({ code }) => navigator.sendBeacon('/ended', code))
}
const endingsOn = (sites) => sites.requests(`${sites.origin('a')}/ended`).map(({ body }) => body)

test('a guest that reloads loses its calls and dialogs, and starts afresh', async ({
  page,
  apps,
  sites,
}) => {
  await apps.add('a')
  const guest = await openTab(page, 'a', '/deep')
  await guest.evaluate(() => {
    window.isOldDocument = true
    host.setUnsavedChanges(true)
  })
  await guest.evaluate(askAndReportEnding)
  await expect(page.getByRole('dialog')).toBeVisible()

  await lastWordsOf(guest, () => location.reload())
  await expect(page.getByRole('dialog')).toHaveCount(0)
  await expect.poll(() => endingsOn(sites)).toEqual(['disconnected'])
  await guest.waitForFunction(() => window.host && !window.isOldDocument)
  expect(await guest.evaluate(() => firstContext.route)).toBe('/deep')
  await tabLink(page, 'Overview').click()
  await expect.poll(() => guest.evaluate(() => events)).toEqual([['visibility', false]])
  await page.getByRole('link', { name: 'maintainer', exact: true }).click()
  await expect(page).toHaveURL('/maintainer')
})

test('a guest that leaves for a page without the SDK is shown as disconnected', async ({
  page,
  apps,
  sites,
}) => {
  await apps.add('a')
  const guest = await openTab(page, 'a')
  await guest.evaluate(askAndReportEnding)
  await expect(page.getByRole('dialog')).toBeVisible()

  await guest.goto(sites.serve('a/plain', 'Plain'))
  await expect(cardOf(page, 'a/main')).toContainText('is disconnected')
  await expect.poll(() => endingsOn(sites)).toEqual(['disconnected'])
  await expect(page.getByRole('dialog')).toHaveCount(0)
})

test('an app in an endless loop is named, and the rest still works', async ({ page, apps }) => {
  await apps.add('stuck', { modules: [{ type: 'panel' }] })
  await apps.add('fine', { modules: [{ type: 'panel' }] })
  await page.goto(ATLAS)
  const fine = await guestOf(page, 'fine/main')
  await (await guestOf(page, 'stuck/main')).evaluate(() => {
    setTimeout(() => {
      for (;;);
    })
  })

  await expect(cardOf(page, 'stuck/main')).toContainText('stuck app is not responding')
  expect(await fine.evaluate(async () => (await host.getContext()).app)).toBe('fine')
  await tabLink(page, 'Commits').click()
  await expect(page).toHaveURL(`${ATLAS}/-/commits`)
})

test('a tab keeps its state through switching and reordering', async ({ page, apps }) => {
  await apps.add('one', { modules: [{ page: apps.guestPage('<input>') }] })
  await apps.add('two')
  const guest = await openTab(page, 'one')
  await guest.locator('input').fill('draft')

  await tabLink(page, 'two').click()
  await apps.register('two', { modules: [{ weight: 1 }] })
  await expect(tabLink(page, /one|two/)).toHaveText(['two', 'one'])
  await tabLink(page, 'one').click()
  await expect(guest.locator('input')).toHaveValue('draft')
  await expect.poll(() => heard(guest, 'visibility')).toEqual([false, true])
  expect(apps.loads('one')).toBe(1)
})

test('past the limit the oldest tab gives way, and reopens at its last route', async ({
  page,
  apps,
  sites,
}) => {
  const modules = [...'abcde'].map((key) => ({
    id: `${key}/main`,
    url: sites.serve(`${key}/`, apps.guestPage()),
  }))
  const show = await openBareHost(page, sites, { keepAlive: 3 })
  await show(modules, 'a/main')
  await (await guestOf(page, 'a/main')).evaluate(() => host.setRoute('/week/12'))
  for (const { id } of modules) await show(modules, id)
  await expect(page.locator('iframe')).toHaveCount(3)
  await expect(wrapperOf(page, 'a/main')).toHaveCount(0)

  await show(modules, 'a/main')
  expect(await (await guestOf(page, 'a/main')).evaluate(() => firstContext.route)).toBe('/week/12')
})

test('hidden frames end with their page, and with their viewer', async ({ page, apps, signIn }) => {
  await apps.add('a', { target: 'accounts/maintainer' })
  await signIn('contributor')
  const first = await openTab(page, 'a')
  await tabLink(page, 'Overview').click()
  await page.getByRole('link', { name: 'maintainer', exact: true }).click()
  await expect.poll(() => first.isDetached()).toBe(true)

  const second = await openTab(page, 'a')
  await tabLink(page, 'Overview').click()
  await page.getByRole('button', { name: /contributor/ }).click()
  await page.getByText('Sign out').click()
  await expect.poll(() => second.isDetached()).toBe(true)
})

test('an app that is turned off takes its tab, frame and dialog with it', async ({
  page,
  apps,
  oriel,
}) => {
  await apps.add('doomed')
  await (await openTab(page, 'doomed')).evaluate(
    () => void host.confirm({ title: 'Sure?' }).catch(() => {}),
  )
  await expect(page.getByRole('dialog')).toBeVisible()

  await oriel.maintainer.delete('/repos/maintainer/atlas/apps/doomed')
  await expect(page).toHaveURL(ATLAS)
  await expect(page.locator('dialog, iframe')).toHaveCount(0)
  await expect(tabLink(page, 'doomed')).toHaveCount(0)
})

test('hover and focus start a tab ahead of the click, unless data is being saved', async ({
  page,
  apps,
}) => {
  for (const key of ['hovered', 'focused', 'saved']) await apps.add(key)
  await page.goto(ATLAS)
  await tabLink(page, 'focused').focus()
  await guestOf(page, 'focused/main')
  await tabLink(page, 'hovered').hover()
  const guest = await guestOf(page, 'hovered/main')
  expect(await guest.evaluate(() => firstContext.visible)).toBe(false)
  await tabLink(page, 'hovered').click()
  await expect.poll(() => heard(guest, 'visibility')).toEqual([true])
  expect(apps.loads('hovered')).toBe(1)

  await page.evaluate(() =>
    Object.defineProperty(navigator.connection, 'saveData', { value: true }),
  )
  await tabLink(page, 'saved').focus()
  expect(await wrapperOf(page, 'saved/main').count()).toBe(0)
})

test('a panel far below the fold waits until it is near', async ({ page, apps }) => {
  const tall = { type: 'panel', height: 3000, page: apps.guestPage('', { autoHeight: false }) }
  await apps.add('near', { modules: [tall] })
  await apps.add('far', { modules: [{ type: 'panel' }] })
  await page.goto(ATLAS)
  await guestOf(page, 'near/main')
  await expect(wrapperOf(page, 'far/main').locator('iframe')).toHaveCount(0)

  await wrapperOf(page, 'far/main').scrollIntoViewIfNeeded()
  await guestOf(page, 'far/main')
})

test('panels in view start before the shell arrives, and are not loaded again', async ({
  page,
  apps,
  sites,
}) => {
  await apps.add('early', { modules: [{ type: 'panel' }] })
  const gate = createGate()
  await page.route('**/assets/*.js', (route) => gate.opened.then(() => route.continue()))
  await page.goto(ATLAS, { waitUntil: 'commit' })
  const loads = () =>
    sites
      .requests(`${sites.origin('early')}/`)
      .filter(({ headers }) => headers['sec-fetch-dest'] === 'iframe')
  await expect.poll(loads).toHaveLength(1)

  gate.open()
  await guestOf(page, 'early/main')
  await expect(wrapperOf(page, 'early/main').getByRole('heading')).toBeVisible()
  expect(loads()).toHaveLength(1)
})

test('a hundred mounts, cut short at every point, leave no node, listener or timer', async ({
  page,
  apps,
  sites,
  context,
}) => {
  const never = sites.serve('b/', createGate().hold(''))
  const modules = [
    { id: 'a/main', url: sites.serve('a/', apps.guestPage()) },
    { id: 'b/main', url: never },
  ]
  await openBareHost(page, sites)
  await page.evaluate(() => {
    window.timers = new Set()
    for (const kind of ['Timeout', 'Interval']) {
      const [set, clear] = [window[`set${kind}`], window[`clear${kind}`]]
      window[`set${kind}`] = (run, delay) => {
        const id = set(() => (kind === 'Timeout' && timers.delete(id)) + run(), delay)
        timers.add(id)
        return id
      }
      window[`clear${kind}`] = (id) => timers.delete(id) + clear(id)
    }
  })
  const cycle = (times) =>
    page.evaluate(
      async ([modules, times]) => {
        const message = () =>
          new Promise((resolve) => addEventListener('message', resolve, { once: true }))
        const ready = async () => {
          while (!document.querySelector('[data-state=ready]'))
            await new Promise(requestAnimationFrame)
        }
        for (let round = 0; round < times; round++) {
          show(modules, round % 10 === 5 ? 'b/main' : 'a/main')
          await ({ 0: ready, 1: message }[round % 10]?.() ??
            new Promise((resolve) => setTimeout(resolve, round % 7)))
          host.show(undefined)
        }
      },
      [modules, times],
    )
  const devtools = await context.newCDPSession(page)
  const census = async () => {
    await devtools.send('HeapProfiler.collectGarbage')
    const { nodes, jsEventListeners } = await devtools.send('Memory.getDOMCounters')
    return { nodes, jsEventListeners, timers: await page.evaluate(() => timers.size) }
  }

  const before = await census()
  await cycle(100)
  await expect.poll(census).toEqual(before)
})
