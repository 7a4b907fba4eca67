import { createHash } from 'node:crypto'
import { createGate } from '../test-support/site.ts'
import { ATLAS, test as base, expect, guestOf, tabLink } from './support/fixtures.ts'
import { addUserApp, RED, RED_CSS } from './support/user-apps.ts'

const TAB = `${ATLAS}/apps/a/main`
const accent = (color) => `:root:root:root { --oriel-accent: ${color} }`

const test = base.extend({
  addUserApp,
  /** Notes the text's colour at the first paint, and stops the clock so that a test rules the wait. */
  page: async ({ page, context }, use) => {
    await context.addInitScript(() =>
      requestAnimationFrame(() => {
        window.firstColor = getComputedStyle(document.body).color
      }),
    )
    // A toast goes after a while, so each is noted as it comes.
    await context.addInitScript(() => {
      window.alerts = new Set()
      new MutationObserver(() => {
        for (const alert of document.querySelectorAll('[role=alert]')) alerts.add(alert)
      }).observe(document, { childList: true, subtree: true })
    })
    await page.clock.install({ time: 0 })
    await page.clock.pauseAt(3_600_000)
    await use(page)
  },
})

test.use({ hasExamples: false })

const firstColorOf = (page) => page.evaluate(() => window.firstColor)
const alertsOf = (page) => page.evaluate(() => [...alerts].map((alert) => alert.textContent))
const pathsAsked = (sites, key) =>
  sites.requests(sites.origin(key)).map(({ url }) => new URL(url).pathname)

test('a page is first drawn with the user’s styles, and its frame starts meanwhile', async ({
  page,
  apps,
  oriel,
  sites,
  addUserApp,
}) => {
  const imported = createGate()
  const pinned = `body { color: blue } ${accent('blue')}`
  const integrity = `sha384-${createHash('sha384').update(pinned).digest('base64')}`
  const shared = (body) => ({ body, headers: { 'access-control-allow-origin': '*' } })
  const elsewhere = createGate()
  sites.serve('theme/imported.css', imported.hold(`${RED_CSS} ${accent('red')}`))
  await apps.add('a')
  await addUserApp(
    'theme',
    {
      'pinned.css': shared(pinned),
      'main.css': '@import "imported.css";',
      'altered.css': shared('body { color: green }'),
      'commits.css': elsewhere.hold(accent('teal')),
    },
    {
      'pinned.css': { integrity },
      'altered.css': { integrity },
      'commits.css': { pages: ['/*/commits'] },
    },
  )

  await page.goto(TAB, { waitUntil: 'commit' })
  await expect.poll(() => apps.loads('a')).toBe(1)
  // By now the shell's own code has run, and could have drawn the page and answered the frame.
  await expect.poll(() => page.evaluate(() => 'Oriel' in window)).toBe(true)
  imported.open()
  await expect.poll(() => firstColorOf(page)).toBe(RED)
  await page.clock.resume()
  const guest = await guestOf(page, 'a/main')
  expect(await guest.evaluate(() => firstContext.tokens.accent)).toBe('red')

  elsewhere.open()
  await page.waitForLoadState()
  const accentInFrame = () => guest.evaluate(() => host.context.tokens.accent)
  await tabLink(page, 'Commits').click()
  await expect.poll(accentInFrame).toBe('teal')
  await page.goBack()
  await expect.poll(accentInFrame).toBe('red')
  expect(await alertsOf(page)).toEqual([expect.stringMatching(/could not load \S+altered\.css/)])
  // Only a stylesheet that has failed is asked for again.
  expect(
    pathsAsked(sites, 'theme')
      .filter((path) => path !== '/altered.css')
      .sort(),
  ).toEqual(['commits', 'imported', 'main', 'pinned'].map((name) => `/${name}.css`))

  await oriel.maintainer.delete('/me/apps/theme')
  await expect(page.locator('link[href*="theme.localhost"]')).toHaveCount(0)
  await expect.poll(accentInFrame).not.toBe('red')
})

test('stylesheets that hang get one second, and apply or fail when they end', async ({
  page,
  sites,
  addUserApp,
}) => {
  const late = createGate()
  sites.serve('theme/imported.css', late.hold('body { cursor: help }'))
  await addUserApp(
    'theme',
    {
      'late.css': late.hold(RED_CSS),
      'importing.css': '@import "imported.css";',
      'missing.css': late.hold({ status: 404 }),
    },
    { 'missing.css': { pages: ['/*/commits'] } },
  )
  await page.goto(ATLAS, { waitUntil: 'commit' })
  await expect.poll(() => pathsAsked(sites, 'theme')).toHaveLength(4)

  await page.clock.runFor(1000)
  await expect.poll(() => firstColorOf(page)).toBeDefined()
  await page.clock.resume()
  await tabLink(page, 'Commits').click()

  late.open()
  await expect(page.locator('body')).toHaveCSS('color', RED)
  await expect(page.locator('body')).toHaveCSS('cursor', 'help')
  await page.waitForLoadState()
  await page.goBack()
  await tabLink(page, 'Commits').click()
  await expect
    .poll(() => alertsOf(page))
    .toEqual([expect.stringMatching(/could not load \S+missing\.css/)])
  expect(pathsAsked(sites, 'theme').filter((path) => path !== '/missing.css')).toHaveLength(3)
})
