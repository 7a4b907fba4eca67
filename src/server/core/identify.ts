import type { Context, MiddlewareHandler } from 'hono'
import { OrielError } from '../../model/error.ts'
import { parseUrl, reachesHost } from '../../model/urls.ts'
import { accountOf, countsAsOperator, toUser } from './accounts.ts'
import { requireStanding } from './app-standing.ts'
import type { Actor, Callers } from './callers.ts'
import { findUserBySecret, SECRET_PREFIX } from './credentials.ts'
import type { Deps } from './deps.ts'
import type { User } from './forge.ts'
import { problemResponse } from './problem.ts'
import { nameFromProxy, userFromProxy } from './proxy.ts'
import { type Env, isRead } from './router.ts'
import { sessionCookie } from './session-cookie.ts'
import type { Settings } from './settings.ts'

const JWT = /^eyJ[\w-]*(\.[\w-]*){2,4}$/

const unknownToken = () =>
  new OrielError('unauthenticated', 'The token is unknown, has expired or was revoked.')

/** Sets `viewer` or `app`, from the `Authorization` header, the session cookie or the proxy. */
export function identify(
  deps: Deps<'store' | 'forge' | 'hooks' | 'settings'>,
): MiddlewareHandler<Env> {
  const { store, settings } = deps
  const { signIn } = settings
  const cookie = sessionCookie(settings.origin)

  /** Browsers add the cookie or proxy sign-in to any site's requests, so the origin is checked. */
  async function findBrowserUser(c: Context): Promise<User | undefined> {
    const claimed = signIn?.kind === 'proxy' ? nameFromProxy(c, signIn) : cookie.read(c)
    if (!claimed) return undefined
    if (!isRead(c) && !isFromHost(c, settings)) {
      throw new OrielError(
        'forbidden',
        `A write with a browser’s session needs the header "Origin: ${settings.origin}". Programs use a bearer token.`,
      )
    }
    // A sibling subdomain's reads carry the cookie too, and CORS does not stop a WebSocket.
    if (c.req.header('origin') && !isFromHost(c, settings)) return undefined
    return signIn?.kind === 'proxy'
      ? userFromProxy(deps, claimed)
      : findUserBySecret(store, 'session', claimed)
  }

  return async (c, next) => {
    const authorization = c.req.header('authorization') ?? ''
    const callers = authorization ? await findCallers(deps, authorization, c) : undefined
    const user = callers ? undefined : await findBrowserUser(c)
    const token = callers ? undefined : bearerToken(authorization)
    if (token && !mayBeFromProxy(token, c, user)) throw unknownToken()
    c.set('viewer', user ? await toViewer(deps, user) : callers?.viewer)
    c.set('app', callers?.app)
    await next()
    if (callers?.app && c.error instanceof OrielError && c.error.code === 'unauthenticated') {
      c.res = problemResponse(new OrielError('forbidden', 'An app’s token cannot do this.'), c)
    }
  }
}

/** Finds the caller behind an `Authorization` header. Throws for an unknown bearer token. */
export async function authenticate(
  deps: Deps<'store' | 'forge' | 'hooks' | 'settings'>,
  authorization: string,
  c: Context<Env>,
): Promise<Callers | undefined> {
  const callers = await findCallers(deps, authorization, c)
  if (!callers && bearerToken(authorization)) throw unknownToken()
  return callers
}

async function findCallers(
  deps: Deps<'store' | 'forge' | 'hooks' | 'settings'>,
  authorization: string,
  c: Context<Env>,
): Promise<Callers | undefined> {
  const caller = await deps.hooks.authenticate(authorization, c)
  if (caller && 'appId' in caller) {
    await requireStanding(deps, caller)
    return { viewer: undefined, app: caller }
  }
  if (caller) return { viewer: caller }
  const token = bearerToken(authorization)
  const user = token && (await findUserBySecret(deps.store, 'token', token))
  const viewer = user && (await toViewer(deps, user))
  return viewer ? { viewer } : undefined
}

/**
 * Whether an unknown bearer token may be one that a sign-in proxy adds to every request. Such a
 * token is ignored, but a program that sends a wrong token must still be refused.
 */
function mayBeFromProxy(token: string, c: Context, user: User | undefined): boolean {
  if (token.startsWith(SECRET_PREFIX)) return false
  const isFromOwnPage =
    c.req.header('sec-fetch-site') === 'same-origin' ||
    c.req.header('sec-fetch-mode') === 'navigate'
  return user !== undefined || isFromOwnPage || JWT.test(token)
}

export function bearerToken(authorization: string): string | undefined {
  return /^Bearer +(\S+)$/i.exec(authorization)?.[1]
}

export function isFromHost(c: Context, settings: Settings): boolean {
  const origin = parseUrl(c.req.header('origin') ?? '')
  return origin !== undefined && reachesHost(origin, new URL(settings.origin))
}

/** Whoever has a disabled or lost account is a visitor like any other, whatever they show. */
export async function toViewer(
  { store, forge, settings }: Deps<'store' | 'forge' | 'settings'>,
  claimed: User,
): Promise<Actor | undefined> {
  const user = await forge.confirmUser(claimed)
  if (!user) return undefined
  const { id, username } = user
  const account = await accountOf(store, id)
  if (account?.disabledAt) return undefined
  return { id, username, isOperator: countsAsOperator(username, account, settings.operator) }
}

/** A user that the server acts for. A disabled one has no operator's rights. */
export async function toActor(
  deps: Deps<'store' | 'forge' | 'settings'>,
  user: User,
): Promise<Actor> {
  return (await toViewer(deps, user)) ?? { ...toUser(user), isOperator: false }
}

export function requireOperator(viewer: Actor | undefined): Actor {
  if (viewer?.isOperator) return viewer
  throw new OrielError('forbidden', 'Only an operator may do this.')
}

export function signedIn(viewer: Actor | undefined): Actor {
  if (!viewer?.id) throw new OrielError('unauthenticated', 'Sign in to do this.')
  return viewer
}
