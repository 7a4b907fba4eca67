import type { Context, MiddlewareHandler } from 'hono'
import { OrielError } from '../../../model/error.ts'
import { MAX_TOKEN_LENGTH } from '../../../model/limits.ts'
import { MODULES_PATH } from '../../core/router.ts'
import { limitBody } from '../../lib/http/body-limit.ts'

const PATHS_WITH_TOKEN_PARAMETER = [MODULES_PATH, '/api/v1/embed']
const limitForm = limitBody(2 * MAX_TOKEN_LENGTH)

/** Moves a page's token into `Authorization`, from the places where a browser has to put it instead. */
export const liftToken: MiddlewareHandler = (c, next) => {
  async function lift(): Promise<void> {
    const token = await findToken(c)
    if (token && /[^!-~]/.test(token))
      throw new OrielError('unauthenticated', 'The token holds a character that no token has.')
    if (token) c.req.raw.headers.set('authorization', `Bearer ${token}`)
    await next()
  }
  return isForm(c) ? limitForm(c, lift) : lift()
}

const isForm = ({ req }: Context) => req.method === 'POST' && req.path === MODULES_PATH

async function findToken(c: Context): Promise<string | null | undefined> {
  // The route reads the body too.
  if (isForm(c)) return new URLSearchParams(await c.req.raw.clone().text()).get('token')
  if (PATHS_WITH_TOKEN_PARAMETER.includes(c.req.path)) return c.req.query('token')
  // A browser cannot set a WebSocket's headers, so there the token comes as a subprotocol.
  return /^bearer, *(\S+)$/.exec(c.req.header('sec-websocket-protocol') ?? '')?.[1]
}
