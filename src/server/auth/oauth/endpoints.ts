import OAuth2Server from '@node-oauth/oauth2-server'
import type { Context } from 'hono'
import { auth as basicCredentials } from 'hono/utils/basic-auth'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import type { Deps } from '../../core/deps.ts'
import { describeFailure } from '../../core/problem.ts'
import { createRouter } from '../../core/router.ts'
import { limitBody } from '../../lib/http/body-limit.ts'
import type { Store } from '../../store/tables.ts'
import { createModel, findClient, GRANT_TYPES, type TokenModel } from './model.ts'
import { REPEATED_PARAMETER, readParameters } from './parameters.ts'
import { OAUTH_SCOPES } from './scopes.ts'
import { findToken, revokeFamily } from './tokens.ts'

export const TOKEN_PATH = '/site/oauth2/access_token'
const REVOKE_PATH = '/site/oauth2/revoke'
const CLIENT_AUTH_METHODS = ['client_secret_basic', 'client_secret_post']

async function readForm(c: Context): Promise<Record<string, string>> {
  const { values, repeated } = readParameters(await c.req.text())
  if (repeated.length > 0) throw new OAuth2Server.InvalidRequestError(REPEATED_PARAMETER)
  return values
}

/** The endpoints for apps: metadata (RFC 8414), tokens (RFC 6749) and revocation (RFC 7009). */
export function oauthEndpoints({ store, settings: { origin } }: Deps<'store' | 'settings'>) {
  const limit = limitBody(1024 * 1024)

  return createRouter()
    .get('/.well-known/oauth-authorization-server', (c) =>
      c.json({
        issuer: origin,
        authorization_endpoint: `${origin}/-/oauth/authorize`,
        token_endpoint: origin + TOKEN_PATH,
        revocation_endpoint: origin + REVOKE_PATH,
        scopes_supported: OAUTH_SCOPES,
        response_types_supported: ['code'],
        response_modes_supported: ['query'],
        grant_types_supported: GRANT_TYPES,
        code_challenge_methods_supported: ['S256'],
        token_endpoint_auth_methods_supported: CLIENT_AUTH_METHODS,
        revocation_endpoint_auth_methods_supported: CLIENT_AUTH_METHODS,
        authorization_response_iss_parameter_supported: true,
      }),
    )
    .post(TOKEN_PATH, limit, async (c) => {
      const body = await readForm(c)
      const request = { method: 'POST', headers: c.req.header(), query: {}, body }
      const response = await grantTokens(store, new OAuth2Server.Request(request))
      return c.json(response.body, 200, response.headers)
    })
    .post(REVOKE_PATH, limit, async (c) => {
      const { client_id = '', client_secret, token } = await readForm(c)
      const { username = client_id, password = client_secret } = basicCredentials(c.req.raw) ?? {}
      const client = await findClient(store, username, password)
      if (!client) throw new OAuth2Server.InvalidClientError('Invalid client', { code: 401 })
      if (!token) throw new OAuth2Server.InvalidRequestError('Missing parameter: `token`')
      const found = await findToken(store, token, ['access', 'refresh'])
      if (found && found.appId !== client.id)
        throw new OAuth2Server.InvalidGrantError('The token was issued to another client')
      if (found) await revokeFamily(store, found.family)
      return c.body(null, 200)
    })
    .onError((thrown, c) => {
      const { status, error, description } = toOAuthError(thrown, c)
      if (status === 401) c.header('www-authenticate', 'Basic realm="Oriel"')
      c.header('cache-control', 'no-store')
      return c.json({ error, error_description: description }, status)
    })
}

const isClientError = (thrown: unknown): thrown is OAuth2Server.OAuthError =>
  thrown instanceof OAuth2Server.OAuthError && thrown.code < 500

/** Runs in one transaction, so that a server error does not use up the code or refresh token. */
async function grantTokens(store: Store, request: OAuth2Server.Request) {
  const response = new OAuth2Server.Response()
  const refusal = await store.transaction().execute(async (transaction) => {
    const server = new OAuth2Server({
      model: createModel(transaction) as TokenModel & OAuth2Server.ExtensionModel,
      accessTokenLifetime: 60 * 60,
      refreshTokenLifetime: 90 * 24 * 60 * 60,
      requirePKCE: true,
    })
    try {
      await server.token(request, response)
      return undefined
    } catch (thrown) {
      // A client error is committed, because it may have revoked a family of tokens.
      if (isClientError(thrown)) return thrown
      throw Object(thrown).inner ?? thrown
    }
  })
  if (refusal) throw refusal
  return response
}

function toOAuthError(thrown: Error, c: Context) {
  if (isClientError(thrown)) {
    const status = thrown.code as ContentfulStatusCode
    return { status, error: thrown.name, description: thrown.message }
  }
  const { status, message } = describeFailure(thrown, c)
  const ours = status === 503 ? 'temporarily_unavailable' : 'server_error'
  return { status, error: status < 500 ? 'invalid_request' : ours, description: message }
}
