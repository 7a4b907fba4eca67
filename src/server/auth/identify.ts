import type { Context, MiddlewareHandler } from 'hono'
import type { Session } from '../../api/contract/auth.ts'
import { OrielError } from '../../model/error.ts'
import { parseUrl, reachesHost } from '../../model/urls.ts'
import type { User } from '../forge/forge.ts'
import type { Actor, Env } from '../http/router.ts'
import type { Services, Settings } from '../services.ts'
import { findHolder } from './credentials.ts'
import { sessionCookie } from './session-cookie.ts'

const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS'])

/** Sets `viewer` from a bearer token or the session cookie. */
export function identify({ store, settings }: Services): MiddlewareHandler<Env> {
  const cookie = sessionCookie(settings.origin)

  async function byToken(token: string): Promise<User> {
    const user = await findHolder(store, 'token', token)
    if (!user) throw new OrielError('unauthenticated', 'The token is unknown or was revoked.')
    return user
  }

  async function byCookie(c: Context): Promise<User | undefined> {
    const secret = cookie.read(c)
    if (!secret) return undefined
    const isWrite = !SAFE_METHODS.has(c.req.method)
    if (isWrite && !isFromHost(c, settings)) {
      throw new OrielError(
        'forbidden',
        `A write with the session cookie needs the header "Origin: ${settings.origin}". Programs use a bearer token.`,
      )
    }
    // A sibling subdomain's requests carry the cookie too, and WebSockets have no CORS to stop them.
    if (c.req.header('origin') && !isFromHost(c, settings)) return undefined
    return findHolder(store, 'session', secret)
  }

  return async (c, next) => {
    const token = /^Bearer +(\S+)$/i.exec(c.req.header('authorization') ?? '')?.[1]
    const user = token ? await byToken(token) : await byCookie(c)
    c.set('viewer', user && toActor(user, settings))
    await next()
  }
}

export function isFromHost(c: Context, settings: Settings): boolean {
  const origin = parseUrl(c.req.header('origin') ?? '')
  return origin !== undefined && reachesHost(origin, new URL(settings.origin))
}

export function toActor(user: User, settings: Settings): Actor {
  return { ...user, isOperator: user.username === settings.operator }
}

export function signedIn(viewer: Actor | undefined): Actor {
  if (!viewer) throw new OrielError('unauthenticated', 'Sign in to do this.')
  return viewer
}

export function describeSession(viewer: Actor | undefined, { demoAccounts }: Settings): Session {
  return {
    viewer: viewer ? { username: viewer.username, isOperator: viewer.isOperator } : null,
    demoAccounts,
  }
}
