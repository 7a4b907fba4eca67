import * as oauth from 'oauth4webapi'
import { readFields } from './provider-requests.ts'
import { refusedByProvider } from './refusal.ts'

/** Providers use different error codes for a client that they do not recognise. */
const CLIENT_ERRORS: unknown[] = ['invalid_client', 'unauthorized_client', 'invalid_request']

interface ClientAuthMethod {
  name: 'client_secret_basic' | 'client_secret_post'
  apply: oauth.ClientAuth
}

/**
 * Tries each client authentication method at the token endpoint until one is accepted. Discovery
 * does not say which one this client must use, and a refused client does not use up the code.
 */
export function createClientAuth(clientId: string, secret: string) {
  // The standard percent-encodes Basic credentials, but Gitea and Google do not decode them. With
  // minimal encoding, both forms are the same for the credentials that those two issue.
  const encoded = `${encodeURIComponent(clientId)}:${encodeURIComponent(secret)}`
  const methods: ClientAuthMethod[] = [
    ...[...new Set([encoded, `${clientId}:${secret}`])].map(basic),
    { name: 'client_secret_post', apply: oauth.ClientSecretPost(secret) },
  ]
  let accepted: ClientAuthMethod | undefined

  return async function requestTokens(
    { token_endpoint_auth_methods_supported: offered }: oauth.AuthorizationServer,
    send: (authenticate: oauth.ClientAuth) => Promise<Response>,
  ): Promise<Record<string, unknown>> {
    const advertised = methods.filter(({ name }) => offered?.includes(name))
    const refusals = []
    for (const method of new Set([...(accepted ? [accepted] : []), ...advertised, ...methods])) {
      const response = await send(method.apply)
      const fields = await readFields(response)
      const { error, error_description } = fields
      const { status } = response
      if (response.ok && !error) {
        accepted = method
        return fields
      }
      refusals.push({ method: method.name, status, error, error_description })
      if (status === 401 || CLIENT_ERRORS.includes(error)) continue
      // The code is checked after the client, so this method passed. Try it first next time.
      if (error === 'invalid_grant') accepted = method
      const message = `The provider’s token endpoint refused the code, with status ${status}.`
      throw refusedByProvider('provider', message, fields, { refusals })
    }
    const message =
      'The provider refuses Oriel’s client. Check --oidc-client-id and --oidc-client-secret.'
    throw refusedByProvider('provider', message, refusals[0] ?? {}, { refusals })
  }
}

function basic(credentials: string): ClientAuthMethod {
  const header = `Basic ${Buffer.from(credentials).toString('base64')}`
  return {
    name: 'client_secret_basic',
    apply: (_server, _client, _body, headers) => headers.set('authorization', header),
  }
}
