import { randomUUID } from 'node:crypto'
import { type AuthorizationStep, Consent } from '../../api/contract/oauth.ts'
import { OrielError } from '../../model/error.ts'
import { getApp } from '../apps/catalog.ts'
import { newSecret } from '../auth/credentials.ts'
import type { User } from '../forge/forge.ts'
import { credentialsOf } from '../publisher/credentials.ts'
import type { Services } from '../services.ts'
import { fromNow, MINUTE } from '../store/time.ts'
import { findGrant, widenGrant } from './grants.ts'
import { describeScopes, OAUTH_SCOPES, splitScope } from './scopes.ts'
import { saveToken } from './tokens.ts'

const CODE_LIFETIME_MS = 5 * MINUTE

/**
 * Takes an authorization request one step on. Until the client and its redirect URI are known to
 * be right, a failure is thrown, for the user to read; after that, it goes back to the app.
 */
export async function authorize(
  { store, settings }: Services,
  user: User,
  request: URLSearchParams,
  isAllowed: boolean | undefined,
): Promise<AuthorizationStep> {
  const app = await getApp(store, request.get('client_id') ?? '')
  const redirectUri = request.get('redirect_uri') ?? ''
  if (!(await credentialsOf(store, app.key)).redirectUris.includes(redirectUri)) {
    throw new OrielError(
      'invalid-argument',
      `The redirect_uri is not exactly one of those that ${app.name} has registered.`,
    )
  }
  const answer = (fields: Record<string, string>) => {
    const url = new URL(redirectUri)
    const state = request.get('state')
    const all = { ...fields, ...(state !== null && { state }), iss: settings.origin }
    for (const [name, value] of Object.entries(all)) url.searchParams.set(name, value)
    return { redirect: url.href }
  }

  const scopes = splitScope(request.get('scope')?.trim() || 'account')
  const [error, description] = faultIn(request, scopes) ?? []
  if (error && description) return answer({ error, error_description: description })
  if (isAllowed === false) return answer({ error: 'access_denied' })

  const key = { userId: user.id, appId: app.id }
  const granted = splitScope((await findGrant(store, key))?.scope ?? '')
  if (!isAllowed && scopes.some((scope) => !granted.includes(scope))) {
    const returnsTo = new URL(redirectUri).origin
    return { consent: Consent.parse({ app, scopes: describeScopes(scopes), returnsTo }) }
  }

  const code = newSecret('code')
  await saveToken(store, code, {
    kind: 'code',
    appId: app.id,
    grantId: await widenGrant(store, key, [...granted, ...scopes]),
    family: randomUUID(),
    scope: scopes.join(' '),
    expiresAt: fromNow(CODE_LIFETIME_MS),
    redirectUri,
    codeChallenge: request.get('code_challenge'),
  })
  return answer({ code })
}

function faultIn(request: URLSearchParams, scopes: string[]): [string, string] | undefined {
  if (request.get('response_type') !== 'code')
    return ['unsupported_response_type', 'The response_type must be code.']
  const isChallenge = /^[\w-]{43}$/.test(request.get('code_challenge') ?? '')
  if (!isChallenge || request.get('code_challenge_method') !== 'S256')
    return ['invalid_request', 'PKCE is required: send a code_challenge with the method S256.']
  if (scopes.some((scope) => !OAUTH_SCOPES.includes(scope)))
    return ['invalid_scope', `The scopes are ${OAUTH_SCOPES.join(' and ')}.`]
  return undefined
}
