import * as v from 'valibot'
import { OrielError } from '../../model/error.ts'
import { MAX_URL_LENGTH } from '../../model/limits.ts'
import type { MethodTable } from '../frame/method.ts'
import { SERVER_COST } from './costs.ts'
import { json, object, text } from './schemas.ts'
import { inTurn } from './turns.ts'

const callOptions = object({
  method: v.optional(text(16)),
  body: v.optional(json),
  headers: v.optional(json),
})

export const remote: MethodTable['remote'] = {
  args: [
    ['name', text(64)],
    ['path', v.optional(v.pipe(v.string(), v.maxLength(MAX_URL_LENGTH)))],
    ['options', v.optional(callOptions)],
  ],
  cost: SERVER_COST,
  actsForViewer: true,
  uses: 'remote',
  handle(call, name, path = '', options = {}) {
    // An author who is used to `fetch` would otherwise wonder why the service never sees them.
    if ('headers' in options)
      throw new OrielError('invalid-argument', 'remote: headers are declared in the descriptor.')
    const { method, body } = options
    const asText = typeof body === 'string' ? body : JSON.stringify(body ?? undefined)
    const sent = { name, path, method, body: asText }
    return inTurn(call, 'remote', () => call.runtime.driver.remote(call.frame, sent))
  },
}
