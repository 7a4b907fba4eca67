import type { Context } from 'hono'
import { getCookie, setCookie } from 'hono/cookie'
import type { Settings } from '../../core/settings.ts'

/** A site's cookie. On a secure origin it is partitioned, so that it works in a cross-site frame. */
export function siteCookie(settings: Settings, name: string) {
  // Browsers refuse a Partitioned cookie from an origin that they do not trust.
  const isSecure =
    settings.origin.startsWith('https:') || /(^|\.)localhost$/.test(settings.packages.domain ?? '')

  return {
    read: (c: Context) => (isSecure ? getCookie(c, name, 'host') : getCookie(c, name)),
    /** Without `maxAge`, in seconds, it lasts until the browser closes. */
    write: (c: Context, value: string, maxAge?: number) =>
      setCookie(c, name, value, {
        httpOnly: true,
        maxAge,
        ...(isSecure
          ? { prefix: 'host', secure: true, sameSite: 'None', partitioned: true }
          : { sameSite: 'Lax' }),
      }),
  }
}
