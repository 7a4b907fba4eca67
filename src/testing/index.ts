import { createRequire } from 'node:module'
import { join } from 'node:path'
import type * as Playwright from '@playwright/test'
import { findBrowser } from './browser.ts'
import { startDevServer } from './dev-server.ts'
import { createPreview, type Preview } from './preview.ts'

export type { Seed, StubbedAnswer, Stubs } from '../model/test-data.ts'
export type { Preview, PreviewChoice } from './preview.ts'

/**
 * Options for `test.use`, or for `use` in Playwright's configuration.
 *
 * @example
 * ```ts
 * test.use({ orielApp: 'apps/notes' })
 * ```
 */
export interface OrielOptions {
  /** What `oriel dev` takes: a descriptor, a project, its build or a URL. The default is the working folder. */
  orielApp: string
  /** The origin of the app's own dev server, if it has one. */
  orielAppUrl: string | undefined
  /** The `oriel-product.json` of the product that the app is for, if it names one. */
  orielProduct: string | undefined
  /**
   * Your own files, for `oriel.open({ file })`: a folder of files, a repository, or a folder of those.
   * A name that starts with a dot keeps the folder out of what `oriel publish` uploads.
   */
  orielRepos: string | undefined
}

// Playwright refuses to be loaded twice, and a linked Oriel has a copy of its own. So Playwright is
// resolved from the working folder.
const playwright: typeof Playwright = createRequire(join(process.cwd(), 'tests'))(
  '@playwright/test',
)

/** Playwright's `expect`, from the same copy of Playwright as `test`. */
export const expect: typeof Playwright.expect = playwright.expect

/**
 * Playwright's `test`, with the fixture `oriel`, which opens your app in a real host. Each worker
 * runs its own `oriel dev`, whose origin is the fixture `orielUrl`.
 *
 * @example
 * ```ts
 * import { expect, test } from 'oriel/testing'
 *
 * test('lists the commits', async ({ oriel }) => {
 *   const frame = await oriel.open({ viewer: 'read', theme: 'dark' })
 *   await expect(frame.getByRole('heading')).toContainText('Latest commits')
 * })
 * ```
 */
export const test = playwright.test.extend<{ oriel: Preview }, OrielOptions & { orielUrl: string }>(
  {
    orielApp: ['.', { scope: 'worker', option: true }],
    orielAppUrl: [undefined, { scope: 'worker', option: true }],
    orielProduct: [undefined, { scope: 'worker', option: true }],
    orielRepos: [undefined, { scope: 'worker', option: true }],
    orielUrl: [
      async ({ orielApp, orielAppUrl, orielProduct, orielRepos }, use) => {
        const server = await startDevServer(orielApp, {
          '--app-url': orielAppUrl,
          '--product': orielProduct,
          '--repos': orielRepos,
        })
        await use(server.url)
        await server.stop()
      },
      { scope: 'worker' },
    ],
    launchOptions: [
      ({ launchOptions, browserName }, use, { project }) => {
        const hasNoChosenBrowser =
          browserName === 'chromium' && !(project.use.channel ?? launchOptions.channel)
        return use({
          executablePath: hasNoChosenBrowser ? findBrowser(playwright.chromium) : undefined,
          ...launchOptions,
        })
      },
      { scope: 'worker' },
    ],
    oriel: ({ page, orielUrl }, use) => use(createPreview(page, orielUrl)),
  },
)
