import type { Context } from 'hono'
import { signIn as signInRoute } from '../../../api/contract/auth.ts'
import * as contract from '../../../api/contract/passwords.ts'
import { OrielError } from '../../../model/error.ts'
import { openSession } from '../../core/credentials.ts'
import type { Deps } from '../../core/deps.ts'
import { isFromHost, signedIn } from '../../core/identify.ts'
import type { Plugin } from '../../core/plugin.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { enterSession, requirePasswords } from '../../core/session.ts'
import { signInKindOf } from '../../core/settings.ts'
import { needsSetUp, type SignedIn } from './accounts.ts'
import { createAttempts } from './attempts.ts'
import { checkLink } from './check-link.ts'
import { changePassword, signIn } from './sign-in.ts'
import { join, reset, setUp } from './use-link.ts'

const PATHS = ['/links/check', '/setup', '/join', '/reset', '/me/password']

/** Signing in with Oriel's own forms: by password, by link, or in the demo by name alone. */
export function passwordsPlugin(deps: Deps<'store' | 'forge' | 'changes' | 'settings'>): Plugin {
  const { settings } = deps
  const isDemo = signInKindOf(settings) === 'demo'
  const attempts = createAttempts(settings)
  const isRightFor = (c: Context) => attempts.isRight.bind(undefined, c)

  async function enter(c: Context<Env>, { user, hash, session }: SignedIn) {
    attempts.rememberBrowser(c, hash)
    return c.json(await enterSession(deps, c, user, session), 200)
  }

  const api = createRouter()
  for (const path of PATHS) api.use(path, requirePasswords(settings))
  if (!isDemo) api.post('/session', requirePasswords(settings))
  api.on('POST', ['/session', ...PATHS], (c, next) => {
    if (!c.req.header('origin') || isFromHost(c, settings)) return next()
    throw new OrielError('forbidden', `Another site cannot sign you in. Use ${settings.origin}.`)
  })

  api
    .openapi(signInRoute, async (c) => {
      const { username, password } = c.req.valid('json')
      if (isDemo && password === undefined) {
        const user = await findDemoUser(deps, username)
        return c.json(await enterSession(deps, c, user, await openSession(deps.store, user)), 200)
      }
      if (isDemo) throw new OrielError('forbidden', 'The demo has no passwords. Give only a name.')
      if (password === undefined)
        throw new OrielError('forbidden', 'Give a password. A name alone works only in the demo.')
      return enter(c, await signIn(deps, isRightFor(c), username.trim(), password))
    })
    .openapi(contract.checkLink, async (c) => {
      const { kind, secret } = c.req.valid('json')
      const { username, expiresAt } = await checkLink(deps, kind, secret)
      return c.json({ username, expiresAt }, 200)
    })
    .openapi(contract.getSetUp, async (c) => c.json({ isNeeded: await needsSetUp(deps) }, 200))
    .openapi(contract.setUp, async (c) => enter(c, await setUp(deps, c.req.valid('json'))))
    .openapi(contract.join, async (c) => enter(c, await join(deps, c.req.valid('json'))))
    .openapi(contract.reset, async (c) => enter(c, await reset(deps, c.req.valid('json'))))
    .openapi(contract.changePassword, async (c) => {
      const user = signedIn(c.var.viewer)
      return enter(c, await changePassword(deps, isRightFor(c), user, c.req.valid('json')))
    })
  return { api }
}

async function findDemoUser({ forge, settings }: Deps<'forge' | 'settings'>, username: string) {
  if (await forge.findUser(username)) return forge.ensureUser(username)
  const names = settings.demoAccounts.join(' or ')
  throw new OrielError('unauthenticated', `There is no such account. Try ${names}.`)
}
