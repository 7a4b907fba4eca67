import { ATLAS, expect, guestOf, heard, tabLink, wrapperOf } from './support/fixtures.ts'
import { test } from './support/product.ts'

test.use({ hasExamples: false })

test.beforeEach(async ({ apps }) => {
  for (const key of ['first', 'usual']) await apps.add(key)
})

/** Lets the page's timers run, and then waits for an idle moment after any that they asked for. */
async function passIdleTime(page) {
  await page.clock.runFor(5000)
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)))
}

test('the tab last opened on a resource starts hidden there, unless data is being saved', async ({
  page,
  apps,
}) => {
  await page.goto(`${ATLAS}/apps/usual/main`)
  await expect(tabLink(page, 'usual')).toBeVisible()
  await guestOf(page, 'usual/main')
  await page.goto(ATLAS)
  const guest = await guestOf(page, 'usual/main')
  expect(await guest.evaluate('firstContext.visible')).toBe(false)
  await tabLink(page, 'usual').click()
  await expect.poll(() => heard(guest, 'visibility')).toEqual([true])
  expect([apps.loads('first'), apps.loads('usual')]).toEqual([0, 2])

  await page.addInitScript(
    "Object.defineProperty(navigator.connection, 'saveData', { value: true })",
  )
  await page.clock.install()
  await page.mouse.move(0, 0)
  await page.goto(ATLAS)
  await expect(tabLink(page, 'usual')).toBeVisible()
  await passIdleTime(page)
  await expect(page.locator('iframe')).toHaveCount(0)
})

test('in another product, a tab that opens by default does not become the usual one', async ({
  page,
  product,
}) => {
  const open = () => product.open('<oriel-tabs repo="maintainer/atlas"></oriel-tabs>')
  await open()
  await page.getByRole('link', { name: 'usual' }).click()
  await page.mouse.move(0, 0)
  await page.waitForFunction("localStorage['oriel.usual-tabs']")
  for (let visit = 0; visit < 2; visit++) {
    await open()
    await guestOf(page, 'usual/main')
    await expect(wrapperOf(page, 'usual/main')).toBeHidden()
    await expect(wrapperOf(page, 'first/main')).toBeVisible()
  }
})

test('a finger starts a tab as it comes down, whatever the browser has stored', async ({
  page,
}) => {
  await page.goto(ATLAS)
  await page.evaluate(() => localStorage.setItem('oriel.usual-tabs', '{"not": "a list"}'))
  await page.reload()
  await tabLink(page, 'first').dispatchEvent('pointerdown', { pointerType: 'touch' })
  await guestOf(page, 'first/main')
  await tabLink(page, 'first').click()
  await expect(wrapperOf(page, 'first/main')).toBeVisible()
})
