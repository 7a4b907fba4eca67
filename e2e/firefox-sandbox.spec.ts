import { authorizeJourney } from './support/authorize-journey.ts'
import { test } from './support/product.ts'
import { modalsJourney, newWindowsJourney } from './support/sandbox-journeys.ts'

test.use({ hasExamples: false })

test('in Firefox: new windows, authorize and message boxes', async ({
  oriel,
  sites,
  apps,
  firefox: browser,
}) => {
  const page = await browser.newPage()
  page.setDefaultTimeout(60_000)
  const fixtures = { oriel, sites, apps }

  await test.step('new windows', () => newWindowsJourney(browser, page, fixtures))
  await test.step('authorize', () =>
    authorizeJourney(browser, page, fixtures, { isPartitioned: true }))
  await test.step('message boxes', () => modalsJourney(page, fixtures))
})
