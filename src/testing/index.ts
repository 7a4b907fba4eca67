import { createRequire } from 'node:module'
import { join } from 'node:path'
import type * as Playwright from '@playwright/test'
import { findBrowser } from './browser.ts'
import { startHost } from './host.ts'
import { createPreview, type Preview } from './preview.ts'

export type { Preview, PreviewChoice } from './preview.ts'

export interface OrielOptions {
  /** What `oriel dev` takes: a descriptor, a folder or a URL. The default is the working folder. */
  orielApp: string
  /** The origin of the app's own dev server, if it has one. */
  orielAppUrl: string | undefined
}

// Playwright refuses to be loaded twice, and a linked Oriel would find a second copy beside itself.
const playwright: typeof Playwright = createRequire(join(process.cwd(), 'tests'))(
  '@playwright/test',
)

export const { expect } = playwright

/** Playwright's `test`, with the fixture `oriel`. Each worker runs a real host of its own. */
export const test = playwright.test.extend<{ oriel: Preview }, OrielOptions & { orielUrl: string }>(
  {
    orielApp: ['.', { scope: 'worker', option: true }],
    orielAppUrl: [undefined, { scope: 'worker', option: true }],
    orielUrl: [
      async ({ orielApp, orielAppUrl }, use) => {
        const host = await startHost(orielApp, orielAppUrl)
        await use(host.url)
        await host.stop()
      },
      { scope: 'worker' },
    ],
    launchOptions: [
      ({ launchOptions, browserName }, use, { project }) => {
        const isOpen = browserName === 'chromium' && !(project.use.channel ?? launchOptions.channel)
        return use({
          executablePath: isOpen ? findBrowser(playwright.chromium) : undefined,
          ...launchOptions,
        })
      },
      { scope: 'worker' },
    ],
    oriel: ({ page, orielUrl }, use) => use(createPreview(page, orielUrl)),
  },
)
