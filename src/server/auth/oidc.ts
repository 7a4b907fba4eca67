import type { Context } from 'hono'
import type { Configuration } from 'openid-client'
import type { SignInFailure } from '../../api/contract/auth.ts'
import { messageOf } from '../../model/error.ts'
import { parseUrl } from '../../model/urls.ts'
import { createRouter } from '../http/router.ts'
import { log } from '../log.ts'
import type { Services } from '../services.ts'
import { closeSession, openSession } from './credentials.ts'
import { accountFor } from './logins.ts'
import { hostCookie, sessionCookie } from './session-cookie.ts'

const PATH = '/-/sign-in/oidc'
const ATTEMPT_SECONDS = 600
const MAX_NEXT_LENGTH = 2000

export interface OidcSettings {
  kind: 'oidc'
  issuer: string
  clientId: string
  clientSecret: string
  usernameClaim: string
}

/** Signing in at an OpenID Connect provider. Between the two requests, the state is in a cookie. */
export function oidcRoutes(services: Services) {
  const { store, settings } = services
  const { origin, signIn } = settings
  if (signIn?.kind !== 'oidc') return undefined
  const session = sessionCookie(origin)
  const attempt = hostCookie(origin, 'oriel_sign_in', ATTEMPT_SECONDS)
  const callback = `${origin}${PATH}/callback`
  const connect = createConnector(signIn)

  function fail(c: Context, failure: SignInFailure, next = '/'): Response {
    return c.redirect(`/-/sign-in?${new URLSearchParams({ failure, next })}`)
  }

  return createRouter()
    .get(PATH, async (c) => {
      const { client, provider } = await connect()
      const wanted = parseUrl(c.req.query('next') ?? '/', origin)
      const isUsable = wanted?.origin === origin && wanted.href.length <= MAX_NEXT_LENGTH
      const state = client.randomState()
      const verifier = client.randomPKCECodeVerifier()
      attempt.write(c, [state, verifier, isUsable ? wanted.href : '/'].join(' '))
      return c.redirect(
        client.buildAuthorizationUrl(provider, {
          redirect_uri: callback,
          scope: 'openid profile email',
          state,
          code_challenge: await client.calculatePKCECodeChallenge(verifier),
          code_challenge_method: 'S256',
        }),
      )
    })
    .get(`${PATH}/callback`, async (c) => {
      const [expectedState, pkceCodeVerifier, next = '/'] = attempt.read(c)?.split(' ') ?? []
      if (!expectedState || c.req.query('state') !== expectedState) return fail(c, 'expired')
      attempt.clear(c)
      if (c.req.query('error')) return fail(c, 'refused', next)

      const { client, provider } = await connect()
      const tokens = await client.authorizationCodeGrant(
        provider,
        new URL(new URL(c.req.url).search, callback),
        { expectedState, pkceCodeVerifier, idTokenExpected: true },
      )
      const claims = tokens.claims()
      if (!claims) return fail(c, 'provider', next)
      const name =
        claims[signIn.usernameClaim] ??
        (await client.fetchUserInfo(provider, tokens.access_token, claims.sub))[
          signIn.usernameClaim
        ]
      const account = await accountFor(services, { issuer: claims.iss, subject: claims.sub }, name)
      if (typeof account === 'string') return fail(c, account, next)

      await closeSession(store, session.read(c) ?? '')
      session.write(c, await openSession(store, account))
      return c.redirect(next)
    })
    .onError((error, c) => {
      // Only the message: the error's cause may hold the provider's tokens.
      log.error({ requestId: c.var.requestId, err: messageOf(error) }, 'Signing in failed.')
      return fail(c, 'provider')
    })
}

/** Discovers the provider on first use, so that Oriel starts while the provider is down. */
function createConnector({ issuer, clientId, clientSecret }: OidcSettings) {
  let provider: Configuration | undefined
  return async () => {
    const client = await import('openid-client')
    provider ??= await client.discovery(
      new URL(issuer),
      clientId,
      undefined,
      client.ClientSecretBasic(clientSecret),
      { timeout: 10, execute: issuer.startsWith('http:') ? [client.allowInsecureRequests] : [] },
    )
    return { client, provider }
  }
}
