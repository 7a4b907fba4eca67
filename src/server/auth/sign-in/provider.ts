import { decodeJwt, decodeProtectedHeader } from 'jose'
import * as oauth from 'oauth4webapi'
import type { OidcSettings } from '../../core/settings.ts'
import type { Outbound } from '../../lib/outbound/client.ts'
import { MINUTE } from '../../lib/time.ts'
import { createClientAuth } from './client-auth.ts'
import { asSpelled, isDocumentUrl, issuerOfTenant, mayState, spellingsOf } from './issuers.ts'
import type { Login } from './logins.ts'
import type { Claims } from './profile.ts'
import { fieldsOf, requestOptions } from './provider-requests.ts'
import { blameProvider, refusedByProvider } from './refusal.ts'

const CLOCK_TOLERANCE_SECONDS = 300
const DISCOVERY_LIFE_MS = MINUTE
const SUBJECT = /^\P{Cc}{1,255}$/u

/** The secrets of one sign-in, which tie the provider's answer to the browser that began it. */
interface SignInSecrets {
  state: string
  nonce: string
  verifier: string
}

/** Whom the provider vouches for. */
export interface ProviderIdentity {
  login: Login
  claims: Claims
  fetchUserInfo(): Promise<Claims>
}

/** The authorization code flow of OpenID Connect Core, section 3.1, with one provider. */
export function createProvider(settings: OidcSettings, redirectUri: string, outbound: Outbound) {
  const { issuer: configured, clientId, clientSecret } = settings
  const client = { client_id: clientId, [oauth.clockTolerance]: CLOCK_TOLERANCE_SECONDS }
  const options = requestOptions(outbound, configured)
  const requestTokens = createClientAuth(clientId, clientSecret)
  let discovered: { server: oauth.AuthorizationServer; until: number } | undefined

  /** On use, so that Oriel starts while the provider is down. */
  async function discover(): Promise<oauth.AuthorizationServer> {
    if (discovered && discovered.until > Date.now()) return discovered.server
    const url = isDocumentUrl(configured)
      ? configured
      : `${spellingsOf(configured)[0]}/.well-known/openid-configuration`
    const headers = { accept: 'application/json' }
    const response = await options[oauth.customFetch](url, { method: 'GET', headers })
    const { issuer, ...fields } = await fieldsOf(response)
    if (!response.ok || typeof issuer !== 'string') {
      const message = `${url} gave status ${response.status} and no discovery document. Check the provider, and --oidc-issuer.`
      throw refusedByProvider('provider', message, fields)
    }
    if (!mayState(configured, issuer))
      throw new Error(`it calls itself ${issuer}, which is what --oidc-issuer must then be`)
    discovered = { server: { ...fields, issuer }, until: Date.now() + DISCOVERY_LIFE_MS }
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
      scope: 'openid profile email',
      state,
      nonce,
      ...(takesPkce(server) && {
        code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
      }),
    }
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value)
    return url.href
  }

  async function redeem(query: URLSearchParams, attempt: SignInSecrets): Promise<ProviderIdentity> {
    const server = await discover()
    const responder = { ...server, issuer: asSpelled(server.issuer, query.get('iss')) }
    const params = oauth.validateAuthResponse(responder, client, query, attempt.state)
    const pkce = takesPkce(server) ? attempt.verifier : oauth.nopkce
    const { id_token: idToken, access_token: accessToken } = await requestTokens(server, (auth) =>
      oauth.authorizationCodeGrantRequest(server, client, auth, params, redirectUri, pkce, options),
    )
    if (typeof idToken !== 'string' || typeof accessToken !== 'string')
      throw new Error('it gave no ID token. Allow Oriel’s client the scope "openid"')

    const claims = decodeJwt(idToken)
    const { iss, sub: subject = '', tid } = claims
    const issuer = issuerOfTenant(server.issuer, tid)
    const signer = { ...server, issuer: asSpelled(issuer, iss) }
    await checkIdToken(signer, idToken, attempt.nonce)
    if (!SUBJECT.test(subject)) throw new Error('its "sub" is not a text of up to 255 characters')
    return {
      login: { issuer, subject },
      claims,
      fetchUserInfo: () => fetchUserInfo(signer, accessToken, subject).catch(blameProvider),
    }
  }

  async function checkIdToken(server: oauth.AuthorizationServer, idToken: string, nonce: string) {
    // The library would also judge the rest of the answer, where some providers put nulls.
    const tokens = { id_token: idToken, access_token: 'unused', token_type: 'bearer' }
    const answer = Response.json(tokens)
    await oauth.processAuthorizationCodeResponse(server, client, answer, { expectedNonce: nonce })
    // An HMAC's key is not published. The token came straight from the provider, which Core accepts.
    if (decodeProtectedHeader(idToken).alg?.startsWith('HS')) return
    // The library keeps keys for each `server` object. This one is new, so rotated keys are seen.
    await oauth.validateApplicationLevelSignature(server, answer, options)
  }

  async function fetchUserInfo(server: oauth.AuthorizationServer, token: string, subject: string) {
    if (!server.userinfo_endpoint) return {}
    const response = await oauth.userInfoRequest(server, client, token, options)
    if (response.ok) return oauth.processUserInfoResponse(server, client, subject, response)
    const message = `The provider’s userinfo endpoint gave status ${response.status}.`
    throw refusedByProvider('provider', message, await fieldsOf(response))
  }

  return {
    authorizationUrl: (attempt: SignInSecrets) => authorizationUrl(attempt).catch(blameProvider),
    redeem: (query: URLSearchParams, attempt: SignInSecrets) =>
      redeem(query, attempt).catch(blameProvider),
  }
}

/** Entra and Cognito take PKCE without saying so, and a provider that lacks it ignores it. */
function takesPkce({ code_challenge_methods_supported: methods }: oauth.AuthorizationServer) {
  return !methods?.length || methods.includes('S256')
}
