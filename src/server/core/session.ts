import type { Context, MiddlewareHandler } from 'hono'
import type { Session } from '../../api/contract/auth.ts'
import { OrielError } from '../../model/error.ts'
import { topics } from '../store/changes.ts'
import type { Actor } from './callers.ts'
import { closeSession } from './credentials.ts'
import type { Deps } from './deps.ts'
import type { User } from './forge.ts'
import { toActor } from './identify.ts'
import type { Env } from './router.ts'
import { sessionCookie } from './session-cookie.ts'
import { type Settings, type SignInKind, signInKindOf } from './settings.ts'

type SessionDeps = Deps<'store' | 'forge' | 'changes' | 'settings'>

const OTHER_WAYS = {
  oidc: 'People sign in with OpenID Connect here',
  proxy: 'A proxy signs people in here',
  gitea: 'People sign in through Gitea here',
  demo: 'This is the demo',
}

export const offersPasswords = (settings: Settings) => signInKindOf(settings) === 'password'

export function refuseUnlessPasswords(signIn: SignInKind): void {
  if (signIn === 'password') return
  const message = `${OTHER_WAYS[signIn]}, so there are no passwords and no links that set one.`
  throw new OrielError('forbidden', message)
}

export function requirePasswords(settings: Settings): MiddlewareHandler {
  return (_, next) => {
    refuseUnlessPasswords(signInKindOf(settings))
    return next()
  }
}

export function describeSession(viewer: Actor | undefined, settings: Settings): Session {
  return {
    viewer: viewer ? { username: viewer.username, isOperator: viewer.isOperator } : null,
    demoAccounts: settings.demoAccounts,
    signIn: offersPasswords(settings) ? 'password' : settings.signIn?.kind,
  }
}

/** Gives the browser a session that was just opened, in place of the one that it had. */
export async function enterSession(
  deps: SessionDeps,
  c: Context<Env>,
  user: User,
  secret: string,
): Promise<Session> {
  await leaveSession(deps, c)
  sessionCookie(deps.settings.origin).write(c, secret)
  return describeSession(await toActor(deps, user), deps.settings)
}

/** Ends the browser's session, and tells its open pages. */
export async function leaveSession(
  { store, changes, settings }: SessionDeps,
  c: Context<Env>,
): Promise<void> {
  const secret = sessionCookie(settings.origin).read(c)
  if (secret) await closeSession(store, secret)
  if (c.var.viewer) changes.publish(topics.target({ kind: 'user', id: c.var.viewer.id }))
}
