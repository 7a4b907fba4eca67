import { ATLAS, expect, test } from './support/fixtures.ts'
import { leaveFor } from './support/windows.ts'

const HELLO = '[data-oriel-frame="hello/hello"]'
const CONTRIBUTORS = '[data-oriel-frame="contributors/recent"]'

test('in Firefox: a panel, a tab, a toggle and a user app', async ({ demo, firefox: browser }) => {
  const page = await browser.newPage()
  page.setDefaultTimeout(60_000)
  const errors = []
  page.on('pageerror', (error) => errors.push(error))

  const click = (selector) => page.locator(selector).click()
  const clickTab = (label) => click(`nav[aria-label=Repository] a::-p-text(${label})`)
  const count = (selector) => page.$$eval(selector, (found) => found.length)
  const guestIn = async (wrapper) =>
    (
      await page.waitForSelector(`${wrapper}[data-state=ready] iframe`, { visible: true })
    ).contentFrame()
  const textIn = (frame) => frame.evaluate(() => document.body.textContent)
  const colorIn = (frame) => frame.evaluate(() => getComputedStyle(document.body).color)

  await test.step('a visitor signs in', async () => {
    await page.goto(`${demo.url}/-/sign-in?next=${ATLAS}`)
    await Promise.all([page.waitForNavigation(), click('button::-p-text(maintainer)')])
  })

  await test.step('a panel reads the repository through the bridge, and fits its content', async () => {
    const panel = await guestIn(CONTRIBUTORS)
    await expect.poll(() => textIn(panel)).toContain('Of the last 100 commits')
    await expect
      .poll(() =>
        panel.evaluate(
          () => Math.ceil(document.documentElement.getBoundingClientRect().height) - innerHeight,
        ),
      )
      .toBe(0)
  })

  await test.step('a tab opens, keeps its state through Back, and loads from its link', async () => {
    await clickTab('Hello')
    const tab = await guestIn(HELLO)
    await expect.poll(() => textIn(tab)).toContain('Hello, maintainer/atlas')
    await tab.evaluate(() => document.body.append('Still here'))

    await page.evaluate(() => history.back())
    await page.waitForSelector(`${HELLO}[data-hidden]`)
    await clickTab('Hello')
    expect(await textIn(await guestIn(HELLO))).toContain('Still here')

    await leaveFor(page, `${demo.url}${ATLAS}/apps/hello/hello`)
    expect(await textIn(await guestIn(HELLO))).toContain('Hello, maintainer/atlas')
  })

  await test.step('turning the app off ends its frame', async () => {
    await clickTab('Settings')
    await click('[role=switch][aria-label=Hello]')
    await expect.poll(() => count(HELLO)).toBe(0)
    await expect.poll(() => count('nav[aria-label=Repository] a[href*=hello]')).toBe(0)
  })

  await test.step('a user app restyles the open page and its frames, and leaves no trace', async () => {
    await clickTab('Overview')
    const panel = await guestIn(CONTRIBUTORS)
    const plain = await colorIn(panel)

    await demo.maintainer.put('/me/apps/paper')
    await expect.poll(() => count('.paper-progress')).toBe(1)
    await expect.poll(() => colorIn(panel)).toBe('rgb(51, 41, 28)')

    // Firefox cannot hold back a paint, so a page is hidden until its user stylesheets arrive.
    await leaveFor(page, demo.url + ATLAS)
    const reloaded = await guestIn(CONTRIBUTORS)
    await expect.poll(() => colorIn(reloaded)).toBe('rgb(51, 41, 28)')
    expect(await page.$eval('html', (root) => getComputedStyle(root).opacity)).toBe('1')
    await expect.poll(() => count('.paper-progress')).toBe(1)

    await demo.maintainer.delete('/me/apps/paper')
    await expect.poll(() => count('.paper-progress')).toBe(0)
    await expect.poll(() => colorIn(reloaded)).toBe(plain)
  })

  expect(errors).toEqual([])
})
