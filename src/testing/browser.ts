import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import type { BrowserType } from '@playwright/test'

// The headless shell comes last, because it gives a frame storage that ordinary browsers deny.
const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chromium-headless-shell',
]

/** The Chromium to test with: the one in ORIEL_BROWSER, Playwright's own, or one on the PATH. */
export function findBrowser(chromium: BrowserType): string | undefined {
  if (process.env.ORIEL_BROWSER) return process.env.ORIEL_BROWSER
  const folders = (process.env.PATH ?? '').split(delimiter)
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)))
  return [chromium.executablePath(), ...onPath].find((path) => existsSync(path))
}
