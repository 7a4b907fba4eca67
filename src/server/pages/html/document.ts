import { randomBytes } from 'node:crypto'
import type { Context } from 'hono'
import { PAGE_DATA_ID, type PageData } from '../../../api/page-data.ts'
import { scriptJson } from '../../lib/http/script-json.ts'
import { earlyStylesScript } from './early-styles.ts'
import { pageHeaders } from './policy.ts'
import { popupNotice } from './popup-notice.ts'

/** The built HTML has this text wherever a nonce belongs. */
export const NONCE_PLACEHOLDER = '__NONCE__'

const DATA_TAG = `<script type="application/json" id="${PAGE_DATA_ID}">`
/** The pages that an app's `authorize` may open in its popup. */
const POPUP_PATH = /^\/-\/(sign-in|oauth)(\/|$)/
const STATIC_POLICY = /<meta http-equiv="Content-Security-Policy"[^>]*>/

/** Sends the shell's HTML with this page's data, and a security policy with a fresh nonce. */
export function sendShell(
  c: Context,
  template: string,
  data: PageData,
  origin: string,
  status: 200 | 404,
): Response {
  const nonce = randomBytes(16).toString('base64')
  const json = scriptJson(data)
  const earlyStyles = earlyStylesScript(data.userApps, new URL(c.req.url), nonce)
  // Apps' text goes in last, so that it can never pick up the nonce. The script comes before the
  // shell's stylesheet, which it would otherwise wait for.
  const html = template
    .replace(STATIC_POLICY, POPUP_PATH.test(c.req.path) ? popupNotice(nonce) : '')
    .replaceAll(NONCE_PLACEHOLDER, nonce)
    .replace('<title>', (title) => earlyStyles + title)
    .replace(new RegExp(`${DATA_TAG.slice(0, -1)}[^>]*>`), () => DATA_TAG + json)
  return c.html(html, status, pageHeaders(nonce, origin, c.req.path))
}
