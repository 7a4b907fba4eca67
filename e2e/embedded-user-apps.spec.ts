import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { createCaller } from '../test-support/api.ts'
import { expect, guestOf } from './support/fixtures.ts'
import { test as base } from './support/product.ts'
import { assetsOf, logOf, logs, RED, RED_CSS } from './support/user-apps.ts'

const TURBO = createRequire(import.meta.url).resolve('@hotwired/turbo/dist/turbo.es2017-umd.js')

const test = base.extend({
  /** Enables a user app with `files` for a product's viewer, and gives that viewer's element. */
  tabsWith: async ({ apps, oriel, sites, product }, use) =>
    use(async (files) => {
      const token = await product.token({ sub: '7', resource: 'maintainer/atlas' })
      await apps.register('tweak', { modules: [], assets: assetsOf(sites, 'tweak', files) })
      await createCaller(oriel.url, { authorization: `Bearer ${token}` }).put('/me/apps/tweak')
      return `<oriel-tabs repo="maintainer/atlas" user-apps token="${token}"></oriel-tabs>`
    }),
})

test.use({ hasExamples: false })

test('under Trusted Types only a script that the page does not allow fails', async ({
  page,
  apps,
  sites,
  product,
  tabsWith,
}) => {
  await apps.add('a', { modules: [{}, { type: 'panel', key: 'panel' }] })
  const tabs = await tabsWith({ '1.js': logs('first'), '2.js': logs('second'), 'a.css': RED_CSS })
  const elements = `${tabs}<oriel-panels repo="maintainer/atlas"></oriel-panels>`
  const headers = { 'content-security-policy': "require-trusted-types-for 'script'" }
  await page.addInitScript(() => {
    window.violations = []
    addEventListener('securitypolicyviolation', ({ sample }) => violations.push(sample))
  })

  await product.open(elements, { headers })
  await expect(page.getByRole('alert')).toHaveText([/1\.js.*Trusted Types/, /2\.js.*Trusted Types/])
  await expect(page.locator('body')).toHaveCSS('color', RED)
  await guestOf(page, 'a/panel')
  await guestOf(page, 'a/main')
  expect(await logOf(page)).toEqual([])
  // The embed's own code broke no rule.
  await expect
    .poll(() => page.evaluate(() => violations))
    .toEqual(Array(2).fill(expect.stringContaining(`src|${sites.origin('tweak')}`)))

  const policy = `trustedTypes.createPolicy('default', {
    createScriptURL: (url) => (url.includes('/2.js') ? url : null),
  })`
  await product.open(`<script>${policy}</script>${elements}`, { headers })
  await expect.poll(() => logOf(page)).toEqual(['second'])
  await expect(page.getByRole('alert')).toHaveText([/1\.js.*Trusted Types/])
})

test('user apps outlast Turbo Drive’s visits and snapshots', async ({
  page,
  oriel,
  sites,
  tabsWith,
}) => {
  const tabs = await tabsWith({ 'a.js': logs('ran'), 'a.css': RED_CSS })
  const turbo = sites.serve('product/turbo.js', readFileSync(TURBO, 'utf8'))
  const blue = sites.serve('product/blue.css', 'body { color: blue }')
  const pageOf = (name, head = '') =>
    sites.serve(
      `product/${name}`,
      `<!doctype html><title>${name}</title><script src="${turbo}"></script>
      <script type="module" src="${oriel.url}/embed/v1.js"></script>${head}
      <body><h1>${name}</h1><a href="/second">Next</a>${tabs}`,
    )
  pageOf('second', `<link rel="stylesheet" href="${blue}">`)
  await page.goto(pageOf('first'))
  await expect(page.locator('body')).toHaveCSS('color', RED)
  await expect.poll(() => logOf(page)).toEqual(['ran'])
  await page.evaluate(() => {
    // This runs after each new body is put in, and before it can be painted.
    window.colors = new Set()
    new MutationObserver(() => colors.add(getComputedStyle(document.body).color)).observe(
      document.documentElement,
      { childList: true },
    )
  })

  await page.getByRole('link', { name: 'Next' }).click()
  await expect(page.getByRole('heading')).toHaveText('second')
  await page.goBack()
  await expect(page.getByRole('heading')).toHaveText('first')

  expect(await page.evaluate(() => [...colors])).toEqual([RED])
  await expect(page.locator('[href*="tweak.localhost"], [src*="tweak.localhost"]')).toHaveCount(2)
  expect(await logOf(page)).toEqual(['ran'])
  expect(sites.requests(sites.origin('tweak'))).toHaveLength(2)
})
