import { buffer } from 'node:stream/consumers'
import * as oauth from 'oauth4webapi'
import type { Outbound } from '../../lib/outbound/client.ts'

const MAX_ANSWER_BYTES = 1024 * 1024

/** Makes the OAuth library call out through Oriel's client, with its deadline and size limit. */
export function requestOptions(outbound: Outbound, issuer: string) {
  const send = (
    url: string,
    { method, headers, body }: { method: string; headers: Record<string, string>; body?: unknown },
  ): Promise<Response> =>
    outbound.call(
      url,
      {
        method: method === 'POST' ? 'POST' : 'GET',
        headers,
        body: body ? String(body) : undefined,
        maxBytes: MAX_ANSWER_BYTES,
      },
      async (answer) => {
        if (new URL(answer.url).origin !== new URL(url).origin)
          throw new Error(`${url} redirects to another origin, ${new URL(answer.url).origin}`)
        const bytes = await buffer(answer.body)
        return new Response(bytes.length > 0 ? new Uint8Array(bytes) : null, {
          status: answer.status,
          headers: Object.entries(answer.headers).map(([name, value]) => [name, String(value)]),
        })
      },
    )
  return { [oauth.customFetch]: send, [oauth.allowInsecureRequests]: /^http:/i.test(issuer) }
}

/** The JSON object in an answer, or an empty one. An error may also be in its challenge. */
export async function fieldsOf(response: Response): Promise<Record<string, unknown>> {
  const challenge = response.headers.get('www-authenticate') ?? ''
  const challenged = challenge.matchAll(/\b(error|error_description)="([^"]*)"/g)
  const body: unknown = await response.json().catch(() => undefined)
  return {
    ...Object.fromEntries([...challenged].map(([, name, value]) => [name, value])),
    ...(typeof body === 'object' && body),
  }
}
