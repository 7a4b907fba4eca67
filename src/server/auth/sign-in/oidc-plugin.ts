import type { Context } from 'hono'
import { generateRandomState as randomText } from 'oauth4webapi'
import { parseUrl } from '../../../model/urls.ts'
import { closeSession, openSession } from '../../core/credentials.ts'
import type { Deps } from '../../core/deps.ts'
import type { User } from '../../core/forge.ts'
import type { Plugin } from '../../core/plugin.ts'
import { describeFailure } from '../../core/problem.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { hostCookie, sessionCookie } from '../../core/session-cookie.ts'
import { log } from '../../lib/log.ts'
import { createOutbound, type Outbound } from '../../lib/outbound/client.ts'
import { createProvider, type ProviderClient, type ProviderIdentity } from './provider.ts'
import { refusalCookie, refusedByProvider, SignInRefused } from './refusal.ts'
import { resolveAccount } from './resolve-account.ts'

const PATH = '/-/sign-in/oidc'
export const CALLBACK_PATH = `${PATH}/callback`
const ATTEMPT_LIFETIME_SECONDS = 600
const MAX_NEXT_LENGTH = 2000

/** Signs people in with the OpenID Connect provider of `--oidc-issuer`. */
export function oidcPlugin(deps: Deps<'store' | 'forge' | 'settings'>): Plugin {
  const { signIn } = deps.settings
  if (signIn?.kind !== 'oidc') return {}
  // The operator chose the provider, so unlike an app it may be on a private network.
  const outbound = createOutbound('private')
  const client = { ...signIn, scope: 'openid profile email' }
  const site = providerRoutes(deps, client, outbound, (identity) =>
    resolveAccount(deps, signIn, identity),
  )
  return { site, stop: outbound.close }
}

/** The way to a provider and back. A cookie holds the state until the callback. */
export function providerRoutes(
  { store, settings: { origin } }: Deps<'store' | 'settings'>,
  client: ProviderClient,
  outbound: Outbound,
  findAccount: (identity: ProviderIdentity) => Promise<User>,
) {
  const session = sessionCookie(origin)
  const attempt = hostCookie(origin, 'oriel_sign_in', ATTEMPT_LIFETIME_SECONDS)
  const refusal = refusalCookie(origin)
  const provider = createProvider(client, origin + CALLBACK_PATH, outbound)

  function destinationOf(next = '/'): string {
    const url = parseUrl(next, origin)
    const isUsable =
      url?.origin === origin && encodeURIComponent(url.href).length <= MAX_NEXT_LENGTH
    return isUsable ? url.href : '/'
  }

  async function begin(c: Context<Env>, next: string): Promise<Response> {
    const [state, nonce, verifier] = [randomText(), randomText(), randomText()]
    const url = await provider.authorizationUrl({ state, nonce, verifier })
    attempt.write(c, [state, verifier, nonce, next].join(' '))
    return c.redirect(url)
  }

  const finish = async (c: Context<Env>, next: string, [state, verifier, nonce]: string[]) => {
    const query = new URL(c.req.url).searchParams
    const params = Object.fromEntries(query)
    if (!state || !verifier || !nonce || params.state !== state) {
      throw new SignInRefused(
        'expired',
        'A callback matches no sign-in of its browser. That took over 10 minutes, or did not begin at --public-url.',
        { logged: { error: params.error, error_description: params.error_description } },
      )
    }
    attempt.clear(c)
    if (params.error) throw refusedByProvider('refused', 'The provider refused a sign-in.', params)

    const identity = await provider.redeem(query, { state, nonce, verifier })
    const account = await findAccount(identity)
    await closeSession(store, session.read(c) ?? '')
    session.write(c, await openSession(store, account))
    refusal.clear(c)
    return c.redirect(next)
  }

  function fail(c: Context<Env>, next: string, thrown: Error): Response {
    const { failure, message, shown, logged } =
      thrown instanceof SignInRefused
        ? thrown
        : new SignInRefused('server', `Signing in failed: ${describeFailure(thrown, c).message}`)
    const level = failure === 'provider' || failure === 'server' ? 'error' : 'warn'
    log[level]({ requestId: c.var.requestId, failure, ...logged }, message)
    refusal.write(c, shown)
    return c.redirect(`/-/sign-in?${new URLSearchParams({ failure, next })}`)
  }

  return createRouter()
    .get(PATH, (c) => {
      const next = destinationOf(c.req.query('next'))
      return begin(c, next).catch((error) => fail(c, next, error))
    })
    .get(CALLBACK_PATH, (c) => {
      const saved = attempt.read(c)?.split(' ') ?? []
      const next = destinationOf(saved[3])
      return finish(c, next, saved).catch((error) => fail(c, next, error))
    })
}
