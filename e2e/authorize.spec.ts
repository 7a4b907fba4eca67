import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratchFolder } from '../test-support/folders.ts'
import {
  addSignIn,
  authorizeJourney,
  expectOutcomes,
  startSignIn,
} from './support/authorize-journey.ts'
import { ATLAS, expect } from './support/fixtures.ts'
import { test } from './support/product.ts'
import { goTo, isolated, panelOf, windowAt } from './support/windows.ts'

test.use({ hasExamples: false })

/** What Chromium saves when a person blocks third-party cookies. */
const BLOCK_THIRD_PARTIES = { profile: { cookie_controls_mode: 1 } }

test('authorize survives the loss of its opener, where a frame shares nothing with its popup', async ({
  playwright,
  launchOptions,
  onEnd,
  oriel,
  sites,
  apps,
}) => {
  test.skip(
    /headless.shell/.test(launchOptions.executablePath ?? ''),
    'The headless shell has no settings, so it cannot block cookies.',
  )
  const profile = scratchFolder(onEnd)
  mkdirSync(join(profile, 'Default'))
  writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify(BLOCK_THIRD_PARTIES))
  const context = await playwright.chromium.launchPersistentContext(profile, {
    ...launchOptions,
    // This replaces Playwright's list of disabled features, which turns storage partitioning off.
    args: [...launchOptions.args, '--disable-features=HttpsUpgrades,PaintHolding'],
  })
  onEnd(() => context.close())
  await authorizeJourney(
    context,
    context.pages()[0],
    { oriel, sites, apps },
    { isPartitioned: true },
  )
})

test('authorize tells the ways that a popup ends apart', async ({
  page,
  context,
  oriel,
  sites,
  apps,
}) => {
  const { own, plain, strict, callback } = await addSignIn({ oriel, sites, apps })
  const sdk = `<script src="${oriel.url}/sdk/v1.js"></script>`
  const ownStrict = sites.serve('signer/strict', isolated('<h1>Strict</h1>'))
  const disowning = sites.serve('provider/disowning', '<script>opener = null</script>')
  const foreign = sites.serve(
    'provider/callback',
    `${sdk}<script>Oriel.finishAuthorization('forged')</script>`,
  )
  // The message is all that earlier versions of the SDK send, and all that they listen for.
  const older = sites.serve(
    'signer/older',
    `<script>opener.postMessage({ kind: 'oriel:authorized', result: 'older' }, location.origin)</script>`,
  )
  await page.goto(ATLAS)
  const frame = await panelOf(page, 'signer')

  await (await startSignIn(context, frame, 'closed', own)).close()
  const routes = {
    kept: [plain, foreign],
    severed: [strict, foreign],
    byOwnPage: [own, ownStrict],
    disowned: [disowning],
  }
  const popups = {}
  for (const [name, [first, ...rest]] of Object.entries(routes)) {
    popups[name] = await startSignIn(context, frame, name, `${first}?${name}`)
    for (const url of rest) {
      await goTo(popups[name], `${url}?${name}`)
      await windowAt(context, `${url}?${name}`)
    }
  }
  await expect
    .poll(() => frame.evaluate(() => Object.values(polls).filter((count) => count > 1).length))
    .toBeGreaterThanOrEqual(2)
  for (const name of Object.keys(routes)) await goTo(popups[name], `${callback}?${name}`)
  await frame.evaluate((url) => signIn('older', url), older)

  const results = Object.keys(routes).map((user) => [user, { user, mark: '✓' }])
  await expectOutcomes(frame, {
    ...Object.fromEntries(results),
    closed: 'cancelled',
    older: 'older',
  })
  await expect.poll(() => context.pages().length).toBe(1)

  await (await startSignIn(context, frame, 'givenUp', plain)).close()
  await frame.evaluate(() => Object.assign(window, { isBack: true }))
  await expect.poll(() => frame.evaluate(() => outcomes.givenUp)).toBe('cancelled')

  await frame.evaluate((url) => {
    addEventListener('message', ({ data }) => Object.assign(window, { heard: data }))
    open(url)
  }, `${callback}?older`)
  await expect
    .poll(() => frame.evaluate(() => window.heard))
    .toEqual({ kind: 'oriel:authorized', result: { user: 'older', mark: '✓' } })
})
