import { buffer } from 'node:stream/consumers'
import * as oauth from 'oauth4webapi'
import type { Outbound, OutboundCall } from '../../lib/outbound/client.ts'

const MAX_ANSWER_BYTES = 1024 * 1024

interface FetchInit {
  method: string
  headers: Record<string, string>
  body?: unknown
}

/** Makes the OAuth library call out through Oriel's client, with its deadline and size limit. */
export function requestOptions(outbound: Outbound, issuer: string) {
  function send(url: string, { method, headers, body }: FetchInit): Promise<Response> {
    const call: OutboundCall = {
      method: method === 'POST' ? 'POST' : 'GET',
      headers,
      body: body ? String(body) : undefined,
      maxBytes: MAX_ANSWER_BYTES,
    }
    return outbound.call(url, call, async (answer) => {
      const { origin } = new URL(answer.url)
      if (origin !== new URL(url).origin)
        throw new Error(`${url} redirects to another origin, ${origin}`)
      const bytes = await buffer(answer.body)
      return new Response(bytes.length > 0 ? new Uint8Array(bytes) : null, {
        status: answer.status,
        headers: Object.entries(answer.headers).map(([name, value]) => [name, String(value)]),
      })
    })
  }
  return { [oauth.customFetch]: send, [oauth.allowInsecureRequests]: /^http:/i.test(issuer) }
}

/** Reads a response's JSON object, if any, and the error in its `WWW-Authenticate` header. */
export async function readFields(response: Response): Promise<Record<string, unknown>> {
  const challenge = response.headers.get('www-authenticate') ?? ''
  const challenged = challenge.matchAll(/\b(error|error_description)="([^"]*)"/g)
  const body: unknown = await response.json().catch(() => undefined)
  return {
    ...Object.fromEntries([...challenged].map(([, name, value]) => [name, value])),
    ...(typeof body === 'object' && body),
  }
}
