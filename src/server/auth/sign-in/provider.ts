import { decodeJwt, decodeProtectedHeader } from 'jose'
import * as oauth from 'oauth4webapi'
import type { OidcSettings } from '../../core/settings.ts'
import type { Outbound } from '../../lib/outbound/client.ts'
import { MINUTE } from '../../lib/time.ts'
import { createClientAuth } from './client-auth.ts'
import { discoveryUrlOf, isAcceptableIssuer, issuerOfTenant, matchSpelling } from './issuers.ts'
import type { Login } from './logins.ts'
import type { Claims } from './profile.ts'
import { readFields, requestOptions } from './provider-requests.ts'
import { refusedByProvider, throwProviderFailure } from './refusal.ts'

const CLOCK_TOLERANCE_SECONDS = 300
const DISCOVERY_CACHE_MS = MINUTE
const SUBJECT = /^\P{Cc}{1,255}$/u

/** The secrets of one sign-in, which tie the provider's answer to the browser that began it. */
interface SignInSecrets {
  state: string
  nonce: string
  verifier: string
}

export interface ProviderClient extends Pick<OidcSettings, 'issuer' | 'clientId' | 'clientSecret'> {
  scope: string
}

export interface ProviderIdentity {
  login: Login
  claims: Claims
  fetchUserInfo(): Promise<Claims>
}

/** The authorization code flow of OpenID Connect Core, section 3.1, with one provider. */
export function createProvider(settings: ProviderClient, redirectUri: string, outbound: Outbound) {
  const { issuer: configured, clientId, clientSecret, scope } = settings
  const client = { client_id: clientId, [oauth.clockTolerance]: CLOCK_TOLERANCE_SECONDS }
  const options = requestOptions(outbound, configured)
  const requestTokens = createClientAuth(clientId, clientSecret)
  let discovered: { server: oauth.AuthorizationServer; until: number } | undefined

  /** Runs on demand and not at start, so that Oriel can start while the provider is down. */
  async function discover(): Promise<oauth.AuthorizationServer> {
    if (discovered && discovered.until > Date.now()) return discovered.server
    const url = discoveryUrlOf(configured)
    const headers = { accept: 'application/json' }
    const response = await options[oauth.customFetch](url, { method: 'GET', headers })
    const { issuer, ...fields } = await readFields(response)
    if (!response.ok || typeof issuer !== 'string') {
      const message = `${url} gave status ${response.status} and no discovery document. Check the provider, and --oidc-issuer.`
      throw refusedByProvider('provider', message, fields)
    }
    if (!isAcceptableIssuer(configured, issuer))
      throw new Error(`it calls itself ${issuer}, which is what --oidc-issuer must then be`)
    discovered = { server: { ...fields, issuer }, until: Date.now() + DISCOVERY_CACHE_MS }
    return discovered.server
  }

  async function authorizationUrl({ state, nonce, verifier }: SignInSecrets): Promise<string> {
    const server = await discover()
    if (!server.authorization_endpoint) throw new Error('it has no authorization_endpoint')
    const url = new URL(server.authorization_endpoint)
    oauth.checkProtocol(url, !options[oauth.allowInsecureRequests])
    const query = {
      response_type: 'code',
      client_id: clientId,
      redirect_uri: redirectUri,
      scope,
      state,
      nonce,
      ...(supportsPkce(server) && {
        code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
      }),
    }
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value)
    return url.href
  }

  async function redeem(query: URLSearchParams, secrets: SignInSecrets): Promise<ProviderIdentity> {
    const server = await discover()
    const responder = { ...server, issuer: matchSpelling(server.issuer, query.get('iss')) }
    const params = oauth.validateAuthResponse(responder, client, query, secrets.state)
    const pkce = supportsPkce(server) ? secrets.verifier : oauth.nopkce
    const { id_token: idToken, access_token: accessToken } = await requestTokens(server, (auth) =>
      oauth.authorizationCodeGrantRequest(server, client, auth, params, redirectUri, pkce, options),
    )
    if (typeof idToken !== 'string' || typeof accessToken !== 'string')
      throw new Error('it gave no ID token. Allow Oriel’s client the scope "openid"')

    const claims = decodeJwt(idToken)
    const { iss, sub: subject = '', tid } = claims
    const issuer = issuerOfTenant(server.issuer, tid)
    const signer = { ...server, issuer: matchSpelling(issuer, iss) }
    await checkIdToken(signer, idToken, secrets.nonce)
    if (!SUBJECT.test(subject)) throw new Error('its "sub" is not a text of up to 255 characters')
    return {
      login: { issuer, subject },
      claims,
      fetchUserInfo: () => fetchUserInfo(signer, accessToken, subject).catch(throwProviderFailure),
    }
  }

  async function checkIdToken(server: oauth.AuthorizationServer, idToken: string, nonce: string) {
    // The library gets only the ID token, because it rejects the nulls that some providers put in
    // the rest of the response.
    const tokens = { id_token: idToken, access_token: 'unused', token_type: 'bearer' }
    const answer = Response.json(tokens)
    await oauth.processAuthorizationCodeResponse(server, client, answer, { expectedNonce: nonce })
    // An HMAC key is not published. OpenID Connect Core allows skipping the signature check for a
    // token that came straight from the provider.
    if (decodeProtectedHeader(idToken).alg?.startsWith('HS')) return
    // The library caches keys per `server` object. Each sign-in has a new one, so it sees new keys.
    await oauth.validateApplicationLevelSignature(server, answer, options)
  }

  async function fetchUserInfo(server: oauth.AuthorizationServer, token: string, subject: string) {
    if (!server.userinfo_endpoint) return {}
    const response = await oauth.userInfoRequest(server, client, token, options)
    if (response.ok) return oauth.processUserInfoResponse(server, client, subject, response)
    const message = `The provider’s userinfo endpoint gave status ${response.status}.`
    throw refusedByProvider('provider', message, await readFields(response))
  }

  return {
    authorizationUrl: (secrets: SignInSecrets) =>
      authorizationUrl(secrets).catch(throwProviderFailure),
    redeem: (query: URLSearchParams, secrets: SignInSecrets) =>
      redeem(query, secrets).catch(throwProviderFailure),
  }
}

/** Entra and Cognito support PKCE without saying so, and a provider that lacks it ignores it. */
function supportsPkce({ code_challenge_methods_supported: methods }: oauth.AuthorizationServer) {
  return !methods?.length || methods.includes('S256')
}
