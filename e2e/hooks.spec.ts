import { createGate } from '../test-support/site.ts'
import { bundleForTest } from './support/bundle.ts'
import { ATLAS, contentOf, expect, openTab, test } from './support/fixtures.ts'

test.use({ hasExamples: false })

let script: string
test.beforeAll(async () => {
  // StrictMode runs effects twice only in React's development build.
  script = await bundleForTest('e2e/support/hooks-guest.js', 'development')
})

function addApp({ apps, sites }, options?) {
  const page = `<!doctype html><div></div><script>options = ${JSON.stringify(options)}</script>
    <script src="${sites.serve('a/app.js', script)}"></script>`
  return apps.add('a', { modules: [{ page }] })
}

const expectShared = (guest, text) =>
  expect(guest.locator('#first, #second')).toHaveText([text, text])

/** Lets the next read of storage reach the registry, and keeps its answer until `open`. */
async function holdRead(page) {
  const [arrival, release] = [createGate(), createGate()]
  let isUsed = false
  await page.route('**/bridge/storage?*', async (route) => {
    if (isUsed || route.request().method() !== 'GET') return route.fallback()
    isUsed = true
    const response = await route.fetch()
    arrival.open()
    await release.opened
    await route.fulfill({ response })
  })
  return { arrived: arrival.opened, open: release.open }
}

test('two viewers’ hooks agree, and no edit is lost', async ({
  page,
  browser,
  oriel,
  apps,
  sites,
  signIn,
  onEnd,
}) => {
  await addApp({ apps, sites })
  await oriel.maintainer.put(`/repos${ATLAS}/collaborators/contributor`, { right: 'write' })
  const otherPage = await browser.newPage()
  onEnd(() => otherPage.close())
  await signIn('maintainer')
  await signIn('contributor', otherPage.context())
  const [mine, theirs] = [await openTab(page, 'a'), await openTab(otherPage, 'a')]
  const add = (guest, item) =>
    guest.evaluate((item) => void first.set((items) => [...items, item]), item)

  await add(theirs, 'a')
  await expectShared(mine, '[a]')

  await test.step('an edit of an outdated value is made again', async () => {
    const read = await holdRead(page)
    await add(theirs, 'b')
    await read.arrived
    await add(mine, 'd')
    await expectShared(mine, '[a,d] saving')
    await add(theirs, 'c')
    await expectShared(theirs, '[a,b,c]')
    read.open()
    await expectShared(mine, '[a,b,c,d]')
    await expectShared(theirs, '[a,b,c,d]')
  })

  await test.step('edits at once are all kept, within the rate limit', async () => {
    await mine.evaluate(() =>
      Promise.all(Array.from({ length: 200 }, () => own.set(([n = 0]) => [n + 1]))),
    )
    await expect(mine.locator('#own')).toHaveText('[200]')
    await expect(theirs.locator('#own')).toHaveText('[]')
  })

  await test.step('a late answer for another key is ignored', async () => {
    await expectShared(mine, '[a,b,c,d]')
    const read = await holdRead(page)
    await mine.evaluate(() => {
      window.reading = first.reload()
    })
    await read.arrived
    await mine.evaluate(() => host.setRoute('/other'))
    await expect(mine.getByRole('heading')).toHaveText('light /other')
    read.open()
    await mine.evaluate(() => reading)
    await expectShared(mine, '[]')
  })

  await theirs.evaluate(() => first.set(null))
  await page.goBack()
  await page.emulateMedia({ colorScheme: 'dark' })
  await expect(mine.getByRole('heading')).toHaveText('dark /')
  await expectShared(mine, '[]')
})

test('a failure shows as an error, and takes its edit back', async ({ page, apps, sites }) => {
  await addApp({ apps, sites })
  const read = await holdRead(page)
  const guest = await openTab(page, 'a')
  await expectShared(guest, '[] loading')
  read.open()
  await expect(guest.locator('#own')).toHaveText('[] unauthenticated')

  // The page's fixture would fail on a rejection that nobody handles.
  await guest.evaluate(() => void first.set(['ignored']))
  await expectShared(guest, '[] unauthenticated')
  expect(await guest.evaluate(() => first.set(['awaited']).catch(({ code }) => code))).toBe(
    'unauthenticated',
  )
  await guest.evaluate(() => first.reload())
  await expectShared(guest, '[]')

  await page.goto(`${sites.origin('a')}/main`)
  await expect(page.getByRole('heading')).toHaveText('not-framed')
})

test('hooks that connect again keep to the app’s list of hosts', async ({ page, apps, sites }) => {
  await addApp({ apps, sites }, { hosts: [sites.origin('other')], timeout: 200 })
  await page.goto(`${ATLAS}/apps/a/main`)
  await expect(contentOf(page, 'a/main').getByRole('heading')).toHaveText('timeout')
})
