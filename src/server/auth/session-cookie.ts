import type { Context } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import { SESSION_SECONDS } from './credentials.ts'

const NAME = 'oriel_session'

/** Over HTTPS the cookie is `__Host-`, which no sibling subdomain can set or shadow. */
export function sessionCookie(origin: string) {
  const prefix = origin.startsWith('https:') ? 'host' : undefined
  const attributes = { prefix, path: '/', httpOnly: true, sameSite: 'Lax' } as const
  return {
    read: (c: Context) => (prefix ? getCookie(c, NAME, prefix) : getCookie(c, NAME)),
    write: (c: Context, secret: string) =>
      setCookie(c, NAME, secret, { ...attributes, maxAge: SESSION_SECONDS }),
    clear: (c: Context) => deleteCookie(c, NAME, attributes),
  }
}
