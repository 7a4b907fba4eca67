import { test as base, expect } from '@playwright/test'
import { startTestRegistry } from '../../test-support/registry.ts'
import { startSites } from '../../test-support/site.ts'
import { createApps } from './apps.ts'
import { findFirefox, launchFirefox } from './firefox.ts'

export { expect }

export const ATLAS = '/maintainer/atlas'

/** Every test has a registry and app sites of its own, and fails on any uncaught host error. */
export const test = base.extend({
  /** Overrides for `startTestRegistry`. */
  registryOptions: [{}, { option: true }],
  /** A spec that shows only apps of its own starts sooner without the demo's. */
  hasExamples: [true, { option: true }],

  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from it
  onEnd: async ({}, use) => {
    const cleanUps = []
    await use((cleanUp) => cleanUps.unshift(cleanUp))
    for (const cleanUp of cleanUps) await cleanUp()
  },
  /** The demo with every example switched on, as `npm start` gives it. */
  demo: async ({ onEnd, hasExamples, registryOptions }, use) =>
    use(await startTestRegistry(onEnd, { hasExamples, ...registryOptions })),
  /** The demo with no app enabled anywhere. */
  oriel: async ({ demo }, use) => {
    await demo.deps.store.deleteFrom('installations').execute()
    await use(demo)
  },
  sites: async ({ onEnd }, use) => use(await startSites(onEnd)),
  apps: async ({ oriel, sites }, use) => use(createApps(oriel, sites)),
  baseURL: async ({ demo }, use) => use(demo.url),

  /** Playwright drives no Firefox but its own build, so this is a browser of Puppeteer's. */
  firefox: async ({ onEnd }, use, testInfo) => {
    const command = findFirefox()
    if (!command) console.warn('Skipping a Firefox test: install Firefox, or set ORIEL_FIREFOX.')
    testInfo.skip(!command, 'Firefox is not installed.')
    testInfo.slow()
    await use(await launchFirefox(onEnd, command))
  },

  signIn: async ({ context }, use) =>
    use(async (username, where = context) => {
      await where.clearCookies()
      await expect(await where.request.post('/api/v1/session', { data: { username } })).toBeOK()
    }),

  page: async ({ page }, use) => {
    const errors = []
    page.on('pageerror', (error) => error.message.startsWith('Deliberate') || errors.push(error))
    await use(page)
    expect(errors).toEqual([])
  },
})

export const tabLink = (page, name) =>
  page.locator('nav:is([aria-label=Repository], [aria-label=Profile])').getByRole('link', { name })
export const wrapperOf = (page, id) => page.locator(`[data-oriel-frame="${id}"]`)
export const contentOf = (page, id) => wrapperOf(page, id).locator('iframe').contentFrame()

export const cardOf = (page, id) => wrapperOf(page, id).locator('.oriel-card')
export const heard = (guest, name) =>
  guest.evaluate(
    (name) => events.filter((event) => event[0] === name).map((event) => event[1]),
    name,
  )

/** The frame of a module made by `apps`, by id or wrapper, once it has its `window.host`. */
export async function guestOf(page, id) {
  const wrapper = typeof id === 'string' ? wrapperOf(page, id) : id
  await expect(wrapper).toHaveAttribute('data-state', 'ready')
  const frame = await (await wrapper.locator('iframe').elementHandle()).contentFrame()
  await frame.waitForFunction(() => window.host, undefined, { polling: 50 })
  return frame
}

export const dialogGuestOf = (page) => guestOf(page, page.locator('dialog [data-oriel-frame]'))

/** Opens an app's main tab on the demo's public repository. */
export async function openTab(page, key, route = '') {
  await page.goto(`${ATLAS}/apps/${key}/main${route}`)
  return guestOf(page, `${key}/main`)
}

/**
 * Waits for a key or click that ends the frame it lands in. Chromium never reports such input as
 * done if the frame goes first, so the frame's end counts too.
 */
export const endFrameBy = (page, input) =>
  Promise.race([page.waitForEvent('framedetached'), input()])

/** Runs a script that ends its own document, perhaps before that can say that it ran. */
export const lastWordsOf = (guest, script, argument?) =>
  guest.evaluate(script, argument).catch((error) => {
    if (!/detached|destroyed|closed/.test(error.message)) throw error
  })
