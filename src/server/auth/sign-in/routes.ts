import * as contract from '../../../api/contract/auth.ts'
import { OrielError } from '../../../model/error.ts'
import { createToken, listTokens, revokeToken } from '../../core/credentials.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { describeSession, leaveSession } from '../../core/session.ts'
import { sessionCookie } from '../../core/session-cookie.ts'
import { refusalCookie } from './refusal.ts'

export function authRoutes(deps: Deps<'store' | 'forge' | 'changes' | 'settings'>) {
  const { store, settings } = deps
  return createRouter()
    .openapi(contract.getSession, (c) => c.json(describeSession(c.var.viewer, settings), 200))
    .openapi(contract.getRefusal, (c) => c.json(refusalCookie(settings.origin).read(c), 200))
    .openapi(contract.signOut, async (c) => {
      if (settings.signIn?.kind === 'proxy')
        throw new OrielError('conflict', 'A proxy in front of Oriel signs you in. Sign out there.')
      await leaveSession(deps, c)
      sessionCookie(settings.origin).clear(c)
      return c.body(null, 204)
    })
    .openapi(contract.listTokens, async (c) =>
      c.json({ tokens: await listTokens(store, signedIn(c.var.viewer)) }, 200),
    )
    .openapi(contract.createToken, async (c) =>
      c.json(await createToken(store, signedIn(c.var.viewer), c.req.valid('json').name), 201),
    )
    .openapi(contract.revokeToken, async (c) => {
      await revokeToken(store, signedIn(c.var.viewer), c.req.valid('param').id)
      return c.body(null, 204)
    })
}
