import type { Context } from 'hono'
import { html, raw } from 'hono/html'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { scriptJson } from '../../lib/http/script-json.ts'

const STYLE = `
  :root { color-scheme: light dark; background: Canvas; font: 15px/1.5 system-ui, sans-serif }
  body { display: grid; place-content: center; min-height: 100vh; margin: 0 16px; text-align: center }
  h1 { font-size: 17px }
  button { display: block; min-width: 220px; margin: 8px auto; padding: 8px 14px; font: inherit }
  iframe { position: fixed; inset: 0; width: 100%; height: 100%; border: 0 }
  [hidden] { display: none }`

/** A script tag that calls `run(data)`. `run` is sent as text, so it cannot use outer names. */
export const inlineScript = <Data>(run: (data: Data) => unknown, data: Data) =>
  raw(`<script>(${run})(${scriptJson(data)})</script>`)

/** Sends a small page that Oriel itself makes, on a package's origin. */
export function sendBuiltInPage(
  c: Context,
  title: string,
  body: ReturnType<typeof html>,
  status: ContentfulStatusCode = 200,
) {
  const page = html`<!doctype html><html lang="en"><meta charset="utf-8">
    <meta name="viewport" content="width=device-width"><title>${title}</title>
    <style>${raw(STYLE)}</style><body>${body}`
  return c.html(page, status, { 'cache-control': 'no-store' })
}
