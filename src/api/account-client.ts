import type { NewToken, SignInFailureDetails, Token } from './contract/auth.ts'
import type { IdentityGrant } from './contract/bridge.ts'
import type { AuthorizationStep, Grant } from './contract/oauth.ts'
import { send } from './http.ts'

/** Manages who may use the viewer's account: their own sign-in, their tokens, and apps. */
export const accountApi = {
  signInRefusal: () => send<SignInFailureDetails>('GET', '/session/refusal'),

  tokens: () => send<{ tokens: Token[] }>('GET', '/tokens'),
  createToken: (name: string) => send<NewToken>('POST', '/tokens', { body: { name } }),
  revokeToken: (id: string) => send('DELETE', `/tokens/${id}`),

  identityGrants: () => send<{ grants: IdentityGrant[] }>('GET', '/me/identity-grants'),
  revokeIdentityGrant: (key: string) => send('DELETE', `/me/identity-grants/${key}`),

  /** `request` is the query string of an OAuth request. Omit `isAllowed` to read what it asks. */
  authorize: (request: string, isAllowed?: boolean) =>
    send<AuthorizationStep>('POST', '/me/authorizations', { body: { request, isAllowed } }),
  oauthGrants: () => send<{ grants: Grant[] }>('GET', '/me/authorizations'),
  revokeOauthGrant: (key: string) => send('DELETE', `/me/authorizations/${key}`),
}
