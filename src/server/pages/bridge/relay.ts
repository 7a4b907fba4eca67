import { cors } from 'hono/cors'
import * as contract from '../../../api/contract/relay.ts'
import { OrielError } from '../../../model/error.ts'
import type { Deps } from '../../core/deps.ts'
import type { Plugin } from '../../core/plugin.ts'
import { createRouter } from '../../core/router.ts'
import { UNTRUSTED_CONTENT_HEADERS } from '../../lib/http/headers.ts'
import { fromNow, MINUTE } from '../../lib/time.ts'
import type { Store } from '../../store/tables.ts'

const MAX_BYTES = 64 * 1024
const MAX_MESSAGES = 1000
const LIFETIME_MS = 5 * MINUTE

/**
 * Carries the result of `authorize` from a popup that has lost its opener. Neither end has a
 * credential, so anyone may call. src/guest/relay.ts explains what protects a message.
 */
export function relayPlugin({ store }: Deps<'store'>): Plugin {
  const withCors = cors()
  return {
    intercept: (c, next) => (c.req.path.startsWith('/api/v1/relay/') ? withCors(c, next) : next()),
    api: createRouter()
      .openapi(contract.sendMessage, async (c) => {
        await keepMessage(store, c.req.valid('param').id, Buffer.from(await c.req.arrayBuffer()))
        return c.body(null, 204)
      })
      // Reading deletes nothing, so that a frame whose answer was lost can ask again.
      .openapi(contract.readMessage, async (c) => {
        const message = await store
          .selectFrom('relayMessages')
          .select('body')
          .where('id', '=', c.req.valid('param').id)
          .where('sentAt', '>=', fromNow(-LIFETIME_MS))
          .executeTakeFirst()
        if (!message) return c.body(null, 204)
        const headers = { ...UNTRUSTED_CONTENT_HEADERS, 'content-type': 'application/octet-stream' }
        return c.body(Buffer.from(message.body, 'base64'), 200, headers)
      }),
  }
}

async function keepMessage(store: Store, id: string, bytes: Buffer): Promise<void> {
  if (bytes.length > MAX_BYTES)
    throw new OrielError('too-large', `The result is over the limit of ${MAX_BYTES / 1024} kB.`)

  // The oldest make room. A frame reads its message within seconds, so a flood blocks no sign-in.
  const newest = store
    .selectFrom('relayMessages')
    .select('id')
    .where('sentAt', '>=', fromNow(-LIFETIME_MS))
    .orderBy('sentAt', 'desc')
    .limit(MAX_MESSAGES - 1)
  await store.deleteFrom('relayMessages').where('id', 'not in', newest).execute()

  const kept = await store
    .insertInto('relayMessages')
    .values({ id, sentAt: fromNow(), body: bytes.toString('base64') })
    .onConflict((conflict) => conflict.doNothing())
    .returning('id')
    .executeTakeFirst()
  if (!kept) throw new OrielError('conflict', 'This id already has a message.')
}
