import type { Context } from 'hono'
import * as contract from '../../../api/contract/auth.ts'
import { OrielError } from '../../../model/error.ts'
import {
  closeSession,
  createToken,
  listTokens,
  openSession,
  revokeToken,
} from '../../core/credentials.ts'
import type { Deps } from '../../core/deps.ts'
import { isFromHost, signedIn, toActor } from '../../core/identify.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { describeSession } from '../../core/session.ts'
import { sessionCookie } from '../../core/session-cookie.ts'
import { topics } from '../../store/changes.ts'
import { refusalCookie } from './refusal.ts'

export function authRoutes(deps: Deps<'store' | 'forge' | 'changes' | 'settings'>) {
  const { store, forge, settings, changes } = deps
  const cookie = sessionCookie(settings.origin)

  async function endCurrentSession(c: Context<Env>): Promise<void> {
    const secret = cookie.read(c)
    if (secret) await closeSession(store, secret)
    if (c.var.viewer) changes.publish(topics.target({ kind: 'user', id: c.var.viewer.id }))
  }

  return createRouter()
    .openapi(contract.getSession, (c) => c.json(describeSession(c.var.viewer, settings), 200))
    .openapi(contract.getRefusal, (c) => c.json(refusalCookie(settings.origin).read(c), 200))
    .openapi(contract.signIn, async (c) => {
      const { username } = c.req.valid('json')
      if (settings.demoAccounts.length === 0)
        throw new OrielError('forbidden', 'Signing in by name works only in the demo.')
      if (c.req.header('origin') && !isFromHost(c, settings))
        throw new OrielError('forbidden', 'Another site cannot sign you in.')
      const user = await forge.findUser(username)
      if (!user) {
        const names = settings.demoAccounts.join(' or ')
        throw new OrielError('unauthenticated', `There is no such account. Try ${names}.`)
      }
      await endCurrentSession(c)
      cookie.write(c, await openSession(store, await forge.ensureUser(username)))
      return c.json(describeSession(await toActor(deps, user), settings), 200)
    })
    .openapi(contract.signOut, async (c) => {
      if (settings.signIn?.kind === 'proxy')
        throw new OrielError('conflict', 'A proxy in front of Oriel signs you in. Sign out there.')
      await endCurrentSession(c)
      cookie.clear(c)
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
