import { randomUUID } from 'node:crypto'
import { type AuthorizationStep, OAuthConsent } from '../../../api/contract/oauth.ts'
import { OrielError } from '../../../model/error.ts'
import { appendQuery } from '../../../model/query.ts'
import { credentialsOf } from '../../apps/catalog/app-credentials.ts'
import { getApp } from '../../apps/catalog/catalog.ts'
import { newSecret } from '../../core/credentials.ts'
import type { Deps } from '../../core/deps.ts'
import type { User } from '../../core/forge.ts'
import { fromNow, MINUTE } from '../../lib/time.ts'
import { grantedScopes, saveGrant } from './grants.ts'
import { REPEATED_PARAMETER, readParameters } from './parameters.ts'
import { describeScopes, OAUTH_SCOPES, splitScope } from './scopes.ts'
import { saveToken } from './tokens.ts'

const CODE_LIFETIME_MS = 5 * MINUTE

/**
 * Answers an authorization request with a consent prompt or a redirect. Until the client and its
 * redirect URI are verified, errors are thrown for the user to read. Later errors go to the app.
 */
export async function authorize(
  { store, settings }: Deps<'store' | 'settings'>,
  user: User,
  query: string,
  isAllowed: boolean | undefined,
): Promise<AuthorizationStep> {
  const { values: request, repeated } = readParameters(query)
  if (repeated.includes('client_id') || repeated.includes('redirect_uri'))
    throw new OrielError('invalid-argument', 'Give the client_id and the redirect_uri only once.')
  const app = await getApp(store, request.client_id ?? '')
  const { redirectUris } = await credentialsOf(store, app.key)
  const isImplied = redirectUris.length === 1 && !new URLSearchParams(query).has('redirect_uri')
  const redirectUri = isImplied ? redirectUris[0] : request.redirect_uri
  if (!redirectUri || !redirectUris.includes(redirectUri)) {
    throw new OrielError(
      'invalid-argument',
      `The redirect_uri is not exactly one of those that ${app.name} has registered.`,
    )
  }
  const redirectWith = (fields: Record<string, string>) => {
    const { state } = request
    const all = { ...fields, ...(state && { state }), iss: settings.origin }
    return { redirect: appendQuery(new URL(redirectUri).href, all) }
  }

  const scopes = splitScope(request.scope?.trim() || 'account')
  const [error, description] = findRequestError(request, repeated, scopes) ?? []
  if (error && description) return redirectWith({ error, error_description: description })
  if (isAllowed === false) return redirectWith({ error: 'access_denied' })

  const granted = await grantedScopes(store, user, app)
  if (!isAllowed && scopes.some((scope) => !granted.includes(scope))) {
    const returnsTo = new URL(redirectUri).origin
    return { consent: OAuthConsent.parse({ app, scopes: describeScopes(scopes), returnsTo }) }
  }

  const code = newSecret('code')
  await saveToken(store, code, {
    kind: 'code',
    appId: app.id,
    grantId: await saveGrant(store, user, app, [...granted, ...scopes]),
    family: randomUUID(),
    scope: scopes.join(' '),
    expiresAt: fromNow(CODE_LIFETIME_MS),
    // The token request must repeat the redirect URI only if this request included it.
    redirectUri: request.redirect_uri,
    codeChallenge: request.code_challenge,
  })
  return redirectWith({ code })
}

function findRequestError(request: Record<string, string>, repeated: string[], scopes: string[]) {
  if (repeated.length > 0) return ['invalid_request', REPEATED_PARAMETER]
  if (!request.response_type) return ['invalid_request', 'The response_type is missing.']
  if (request.response_type !== 'code')
    return ['unsupported_response_type', 'The response_type must be code.']
  const isChallenge = /^[\w-]{43}$/.test(request.code_challenge ?? '')
  if (!isChallenge || request.code_challenge_method !== 'S256')
    return ['invalid_request', 'PKCE is required: send a code_challenge with the method S256.']
  if (scopes.some((scope) => !OAUTH_SCOPES.includes(scope)))
    return ['invalid_scope', `The scopes are ${OAUTH_SCOPES.join(' and ')}.`]
  return undefined
}
