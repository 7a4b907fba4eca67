import type { FrameLocator, Locator, Page } from '@playwright/test'
import type { PreviewViewer } from '../model/preview.ts'
import type { Theme } from '../protocol/context.ts'

export interface PreviewChoice {
  /** A module's key. The default is the first one that the page shows. */
  module?: string
  on?: 'repo' | 'profile'
  route?: string
  /** The default is `admin`. */
  viewer?: PreviewViewer
  theme?: Theme
  locale?: string
  width?: number
  /** Permissions to take from the app. */
  deny?: string[]
  /** A method whose calls are held for `delay` milliseconds, or `*`. */
  slow?: string
  delay?: number
}

export interface Preview {
  /** The host's origin. */
  url: string
  /** Shows a module over sample data and empty storage, and gives its frame once that is ready. */
  open(choice?: PreviewChoice): Promise<FrameLocator>
  /** The inspector's rows for one method or event, newest first. Each has `data-status`. */
  traffic(name: string): Locator
}

export function createPreview(page: Page, url: string): Preview {
  return {
    url,
    async open(choice = {}) {
      const given = Object.entries(choice).filter(([, value]) => value !== undefined)
      await page.goto(`${url}/-/preview?${new URLSearchParams(given)}`)
      const key = choice.module ? `$=${JSON.stringify(`/${choice.module}`)}` : ''
      const wrapper = page.locator(`[data-oriel-frame${key}]:not([data-hidden])`).first()
      const outcome = wrapper.and(page.locator('[data-state=ready]')).or(wrapper.getByRole('alert'))
      const settled = outcome.or(page.getByRole('alert').filter({ hasText: 'has errors' })).first()
      if ((await settled.getAttribute('role')) === 'alert')
        throw new Error(await settled.innerText())
      return wrapper.locator('iframe').contentFrame()
    },
    traffic: (name) => page.locator(`li[data-name=${JSON.stringify(name)}]`),
  }
}
