import { type JWK, jwtVerify, SignJWT } from 'jose'
import { OrielError } from '../../../model/error.ts'
import { GITEA_PATHS } from '../../../model/gitea.ts'
import { isForPages } from '../../auth/embedders/plugin.ts'
import { readUnverified } from '../../auth/embedders/token.ts'
import type { Deps } from '../../core/deps.ts'
import type { User } from '../../core/forge.ts'
import type { PluginHooks } from '../../core/hooks.ts'
import { bearerToken, toViewer } from '../../core/identify.ts'
import { createSecretKey, ensureSigningKey } from '../../store/signing-keys.ts'

/**
 * The tokens with which Gitea's pages call Oriel. One says only who the viewer is. What they may do
 * is asked of Gitea at each call, so it serves every page and grants nothing that they have lost.
 */
export function createPageTokens(deps: Deps<'store' | 'forge' | 'settings'>) {
  const audience = deps.settings.origin + GITEA_PATHS.token
  let cached: JWK | undefined
  const getKey = async () =>
    (cached ??= await ensureSigningKey(deps.store, 'gitea', createSecretKey))

  const issue = async ({ id }: User) =>
    new SignJWT({ sub: id, aud: audience })
      .setProtectedHeader({ alg: 'HS256' })
      .setExpirationTime('1h')
      .sign(await getKey())

  const authenticate: PluginHooks['authenticate'] = async (authorization, c) => {
    const token = bearerToken(authorization)
    if (!token || readUnverified(token).aud !== audience) return undefined
    if (!isForPages(c))
      throw new OrielError('forbidden', 'The token of a page in Gitea is good only for its apps.')
    const verified = jwtVerify(token, await getKey(), { algorithms: ['HS256'], audience })
    const { payload } = await verified.catch(() => {
      // The page keeps its token, and replaces it only at this error.
      throw new OrielError('token-expired', 'The page’s token has expired, or is not valid.')
    })
    const viewer = await toViewer(deps, { id: payload.sub ?? '', username: '' })
    if (viewer) return { ...viewer, isOperator: false }
    throw new OrielError('unauthenticated', 'This account can no longer sign in.')
  }

  return { issue, authenticate }
}
