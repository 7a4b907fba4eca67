import { randomUUID } from 'node:crypto'
import type OAuth2Server from '@node-oauth/oauth2-server'
import { decodeSegment } from '../../../model/address.ts'
import { credentialsOf } from '../../apps/catalog/app-credentials.ts'
import { getApp } from '../../apps/catalog/catalog.ts'
import { hashSecret, newSecret } from '../../core/credentials.ts'
import { ignoreNotFound } from '../../core/problem.ts'
import type { Store } from '../../store/tables.ts'
import { splitScope } from './scopes.ts'
import { findToken, saveToken, spendToken } from './tokens.ts'

export const GRANT_TYPES = ['authorization_code', 'refresh_token', 'client_credentials']

/** The part of the library's model that the token endpoint needs. */
export type TokenModel = Omit<
  OAuth2Server.AuthorizationCodeModel &
    OAuth2Server.RefreshTokenModel &
    OAuth2Server.ClientCredentialsModel,
  'saveAuthorizationCode' | 'getAccessToken'
>

/** Always requires the client's secret. The library would accept a PKCE verifier instead. */
export async function findClient(store: Store, id: string, secret: string | undefined) {
  // A Basic header percent-encodes both values. Neither contains "%", so decoding is always safe.
  const app = await getApp(store, decodeSegment(id)).catch(ignoreNotFound)
  const expected = app && (await credentialsOf(store, app.key)).clientSecretHash
  const isRight = app && secret && hashSecret(decodeSegment(secret)) === expected
  return isRight ? { id: app.id, grants: GRANT_TYPES } : undefined
}

/** The library copies `user` to the tokens that follow, so it holds their grant and family. */
export function createModel(store: Store): TokenModel {
  async function find(secret: string, kind: 'code' | 'refresh') {
    const row = await findToken(store, secret, [kind])
    return (
      row && {
        scope: splitScope(row.scope),
        client: { id: row.appId, grants: GRANT_TYPES },
        user: { grantId: row.grantId, family: row.family, grantedScope: row.scope },
        expiresAt: new Date(row.expiresAt),
        redirectUri: row.redirectUri ?? '',
        codeChallenge: row.codeChallenge ?? undefined,
        codeChallengeMethod: 'S256',
      }
    )
  }

  return {
    getClient: (id, secret) => findClient(store, id, secret),
    generateAccessToken: async () => newSecret('access'),
    generateRefreshToken: async () => newSecret('refresh'),

    async getAuthorizationCode(authorizationCode) {
      const found = await find(authorizationCode, 'code')
      return found && { ...found, authorizationCode }
    },
    revokeAuthorizationCode: (code) => spendToken(store, code.authorizationCode, code.user.family),

    async getRefreshToken(refreshToken) {
      const found = await find(refreshToken, 'refresh')
      return found && { ...found, refreshToken }
    },
    revokeToken: (token) => spendToken(store, token.refreshToken, token.user.family),

    getUserFromClient: async () => ({ grantId: null, family: randomUUID() }),
    /** An app that acts for itself, without a user's grant, can only read repositories. */
    async validateScope(user, _, scope = ['repository']) {
      return (user.grantId || scope.every((name) => name === 'repository')) && scope
    },

    async saveToken(token, client, user) {
      const { grantId, family, grantedScope } = user
      // Asking for fewer scopes narrows only the access token (RFC 6749, section 6).
      const scopes = { access: token.scope.join(' '), refresh: grantedScope }
      for (const kind of ['access', 'refresh'] as const) {
        const secret = token[`${kind}Token`]
        const expiresAt = token[`${kind}TokenExpiresAt`]?.toISOString()
        const fields = { appId: client.id, grantId, family, kind, scope: scopes[kind], expiresAt }
        if (secret) await saveToken(store, secret, fields)
      }
      return { ...token, accessToken: token.accessToken, client, user }
    },
  }
}
