import { buffer } from 'node:stream/consumers'
import type { RemoteAnswer } from '../../../api/contract/remotes.ts'
import { OrielError } from '../../../model/error.ts'
import { decoderFor } from '../../lib/decode-text.ts'
import type { OutboundResponse } from '../../lib/outbound/client.ts'
import { withTimeLimit } from '../../lib/time-limit.ts'
import { createScrubber } from './scrub.ts'

/** A secret and an answer can be chosen so that finding one in the other would stall the server. */
const SCRUB_LIMIT_MS = 250

/** These could hold a session that the service has traded for the secret. */
const CREDENTIALS = /cookie|authorization|session|(auth|access|refresh)-token/
/** These describe a connection and an encoding that the frame never sees. */
const TRANSPORT = /^(connection|keep-alive|transfer-encoding|content-(length|encoding))$/

/** Turns a service's response into text that a frame may have. */
export async function readAnswer(
  { status, headers, body }: OutboundResponse,
  { method, secrets }: { method: string; secrets: string[] },
): Promise<RemoteAnswer> {
  const bytes = method === 'HEAD' ? undefined : await buffer(body)
  const charset = /charset="?([\w-]+)/i.exec(String(headers['content-type']))?.[1]
  const text = (decoderFor(charset) ?? new TextDecoder()).decode(bytes)
  try {
    return withTimeLimit(SCRUB_LIMIT_MS, () => {
      const scrub = createScrubber(secrets)
      const passed = Object.entries(headers)
        .filter(([name]) => !CREDENTIALS.test(name) && !TRANSPORT.test(name))
        .map(([name, value]) => [scrub(name), scrub([value].flat().join(', '))])
      return { status, headers: Object.fromEntries(passed), body: scrub(text) }
    })
  } catch {
    // The error is dropped, since that of a pattern would quote the secret.
    throw new OrielError('too-large', 'The answer takes too long to search for the app’s secrets.')
  }
}
