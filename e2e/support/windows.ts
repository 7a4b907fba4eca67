// What the sandbox's journeys share. They use only what Playwright and Puppeteer have in common, so
// `browser` is a context of the one or a browser of the other.
import { ATLAS, expect } from './fixtures.ts'

/** A page that takes a window away from its opener, as many large sites do. */
export const isolated = (body) => ({
  headers: { 'cross-origin-opener-policy': 'same-origin' },
  body,
})

/** The URLs of the shell's page and of a product's, which both show the repository's panels. */
export const hostPages = ({ oriel, sites }) => [
  oriel.url + ATLAS,
  sites.serve(
    'product/page',
    `<!doctype html><script type="module" src="${oriel.url}/embed/v1.js"></script>
    <oriel-panels repo="maintainer/atlas"></oriel-panels>`,
  ),
]

export async function panelOf(page, key) {
  // A panel starts only in a window that shows, and a popup may have come in front.
  await page.bringToFront()
  const find = (selector) =>
    (document.querySelector('oriel-panels')?.shadowRoot ?? document).querySelector(selector)
  const selector = `[data-oriel-frame="${key}/main"][data-state=ready] iframe`
  await expect
    .poll(async () => (await page.evaluateHandle(find, selector)).asElement())
    .toBeTruthy()
  return (await page.evaluateHandle(find, selector)).asElement().contentFrame()
}

/** Waits until some window has loaded `url`. */
export async function windowAt(browser, url) {
  const isThere = (url) => location.href.startsWith(url) && document.readyState === 'complete'
  const found = []
  await expect(async () => {
    for (const page of await browser.pages())
      if (await page.evaluate(isThere, url).catch(() => false)) found.push(page)
    expect(found.length, `windows at ${url}`).toBe(1)
  }).toPass({ intervals: [50], timeout: 60_000 })
  return found[0]
}

/** Follows a link. The script returns first, because leaving could take its answer along. */
export const goTo = (page, url) =>
  page.evaluate((url) => void setTimeout(() => location.assign(url)), url).catch(ignoreEnd)

/**
 * Loads `url` in place of a page that has apps. Firefox's `goto` and `reload` can fail there: if the
 * old page starts a frame just then, they take that frame's aborted load for the new page's.
 */
export async function leaveFor(page, url) {
  await page.evaluate(() => void Object.assign(window, { isOldPage: true }))
  await goTo(page, url)
  // Firefox may swap a new window's blank page for another blank one first.
  const hasLoaded = () =>
    !window.isOldPage && location.href !== 'about:blank' && document.readyState === 'complete'
  await expect
    .poll(() => page.evaluate(hasLoaded).catch(() => false), { intervals: [50], timeout: 60_000 })
    .toBe(true)
}

function ignoreEnd(error) {
  if (!/destroyed|closed|no such frame/.test(error.message)) throw error
}
