import type { Context } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import { SESSION_SECONDS } from './credentials.ts'

/** Over HTTPS the cookie has the `__Host-` prefix, so no sibling subdomain can set or shadow it. */
export function hostCookie(origin: string, name: string, maxAge: number) {
  const prefix = origin.startsWith('https:') ? 'host' : undefined
  const attributes = { prefix, path: '/', httpOnly: true, sameSite: 'Lax' } as const
  return {
    read: (c: Context) => (prefix ? getCookie(c, name, prefix) : getCookie(c, name)),
    write: (c: Context, value: string) => setCookie(c, name, value, { ...attributes, maxAge }),
    clear: (c: Context) => deleteCookie(c, name, attributes),
  }
}

export const sessionCookie = (origin: string) =>
  hostCookie(origin, 'oriel_session', SESSION_SECONDS)
