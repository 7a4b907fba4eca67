import type { FrameLocator, Locator, Page } from '@playwright/test'
import type { PreviewViewer } from '../model/preview.ts'
import type { PreviewWindow, Seed } from '../model/test-data.ts'
import type { Theme } from '../protocol/context.ts'
import { whyNoFrame } from './no-frame.ts'

/** What `oriel.open` shows, and to whom. These are the controls of the preview page. */
export interface PreviewChoice extends Seed {
  /** A module's key. The default is the first one that the page shows. */
  module?: string
  /** The kind of sample page. The default is the one that the module is declared on. */
  on?: string
  /**
   * The path of the file to open in a file viewer, from its repository's root. The default is the
   * first that the viewer takes.
   */
  file?: string
  /** The page's repository, as `owner/name`. The default is the first that has the file. */
  repo?: string
  /** The route at which a tab starts. The default is `/`. */
  route?: string
  /** The viewer's right on the page, or `anonymous` for no sign-in. The default is `admin`. */
  viewer?: PreviewViewer
  /** The host's theme. The default is the preview page's own. */
  theme?: Theme
  /** The language tag that the app is told. The default is the browser's. */
  locale?: string
  /** The width of the area that holds the frame, in pixels. */
  width?: number
  /** Permissions to take from the app. */
  deny?: string[]
  /** A bridge method whose calls are held for `delay` milliseconds, or `*` for every method. */
  slow?: string
  /** How long the calls to `slow` are held. The default is 2,000 ms, and the most is 60,000. */
  delay?: number
}

/** The fixture `oriel`, which drives the preview page of `oriel dev`. */
export interface Preview {
  /** The host's origin. */
  url: string
  /**
   * Shows a module over sample data, and resolves to its frame once that is ready. It rejects with
   * the host's message if the frame fails, the descriptor has errors or the seed does not fit it,
   * and at once if the project is not built, the page shows no such module, or the file is missing or
   * not one that the viewer takes.
   * Storage, settings and stubs start empty, and last until the test ends.
   *
   * @example
   * ```ts
   * const frame = await oriel.open({
   *   settings: { apiKey: 'test' },
   *   storage: { pinned: [7] },
   *   remotes: { ci: { builds: { body: [{ id: 7, state: 'passed' }] } } },
   * })
   * ```
   */
  open(choice?: PreviewChoice): Promise<FrameLocator>
  /** Changes settings, storage or stubs. Open frames get the events that they would in production. */
  seed(seed: Seed): Promise<void>
  /**
   * Locates the inspector's rows for one bridge method or event, newest first. Each row has the
   * attribute `data-status`.
   *
   * @example
   * ```ts
   * await frame.getByRole('button', { name: 'Say hello' }).click()
   * await expect(oriel.traffic('toast')).toHaveCount(1)
   * ```
   */
  traffic(name: string): Locator
}

export function createPreview(page: Page, url: string): Preview {
  const address = `${url}/-/preview`
  const inspector = page.getByRole('complementary', { name: 'Inspector' })

  function go(controls: object) {
    const given = Object.entries(controls).filter(([, value]) => value !== undefined)
    return page.goto(`${address}?${new URLSearchParams(given)}`)
  }

  /** Waits for `outcome`, or for the page's own failure. Throws the text of an alert. */
  async function settle(outcome: Locator): Promise<void> {
    const failure = page.getByRole('alert').filter({ hasText: /has errors|could not be loaded/ })
    const settled = outcome.or(failure).first()
    if ((await settled.getAttribute('role')) === 'alert') throw new Error(await settled.innerText())
  }

  async function seed(data: Seed): Promise<void> {
    if (!page.url().startsWith(address)) await go({ idle: '' })
    await settle(inspector)
    const fault = await page.evaluate(
      (json) => (globalThis as PreviewWindow).orielSeed?.(json),
      JSON.stringify(data),
    )
    if (fault) throw new Error(fault)
  }

  return {
    url,
    seed,
    async open({ settings, storage, viewerStorage, remotes, ...controls } = {}) {
      if (settings ?? storage ?? viewerStorage ?? remotes) {
        await go({ viewer: controls.viewer, idle: '' })
        await seed({ settings, storage, viewerStorage, remotes })
      }
      await go(controls)
      const key = controls.module ? `$=${JSON.stringify(`/${controls.module}`)}` : ''
      const wrapper = page.locator(`[data-oriel-frame${key}]:not([data-hidden])`).first()
      // The page makes its frames as it draws the inspector, so none comes later.
      await settle(inspector).catch((error) => {
        const isPageAtFault = controls.on && error.message.startsWith('This could not be loaded')
        throw isPageAtFault
          ? new Error(`There is no sample page of the kind "${controls.on}".`, { cause: error })
          : error
      })
      const hasFrame = (await wrapper.count()) > 0
      const [fileFault] = await page.locator('[data-file-fault]').allInnerTexts()
      if (fileFault && controls.file) throw new Error(fileFault)
      if (!hasFrame) throw new Error(await whyNoFrame(page, controls.module, fileFault))
      // A panel loads only when it is near the viewport.
      if ((await wrapper.getAttribute('data-placement')) === 'panel')
        await wrapper.evaluate((panel) => panel.scrollIntoView({ block: 'nearest' }))
      await settle(wrapper.and(page.locator('[data-state=ready]')).or(wrapper.getByRole('alert')))
      return wrapper.locator('iframe').contentFrame()
    },
    traffic: (name) => page.locator(`li[data-name=${JSON.stringify(name)}]`),
  }
}
