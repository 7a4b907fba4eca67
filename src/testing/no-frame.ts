import type { Page } from '@playwright/test'
import type { App } from '../model/app.ts'

/** Explains why the preview page has no frame for the module `key`, or for any if none is named. */
export async function whyNoFrame(
  page: Page,
  key: string | undefined,
  fileFault: string | undefined,
): Promise<string> {
  // The browser asks, since Node may not resolve a name under `localhost`.
  const { development } = (await page.evaluate(async () =>
    (await fetch('/api/v1/preview/development')).json(),
  )) as { development: { app?: App } }
  const keys = development.app?.modules.map((module) => module.key) ?? []
  if (keys.length === 0)
    return 'The app has no tab or panel to open. To test a user app, go to a page under oriel.url.'
  if (key && !keys.includes(key))
    return `The app has no module "${key}". Its modules are ${keys.map((one) => `"${one}"`).join(', ')}.`
  if (fileFault) return fileFault

  const rows = page.getByRole('list', { name: 'Modules' }).getByRole('listitem')
  const reasons = (await rows.allInnerTexts()).map((row) => row.replace(/\n+/g, ' · '))
  const subject = key ? `does not show "${key}"` : 'shows no module'
  return [`This page ${subject}. Check "on" and "viewer". The inspector says:`, ...reasons].join(
    '\n',
  )
}
