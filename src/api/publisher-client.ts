import type { Credentials, DeliveryPage } from './contract/publisher.ts'
import { send } from './http.ts'
import { appPath } from './paths.ts'

const credentials = (method: string, key: string, path = '', body?: object) =>
  send<Credentials>(method, `${appPath(key)}/credentials${path}`, { body })

/** The calls that only an app's publisher and the operator may make. `key` is the app's key. */
export const publisherApi = {
  credentials: (key: string) => credentials('GET', key),
  setRedirectUris: (key: string, redirectUris: string[]) =>
    credentials('PATCH', key, '', { redirectUris }),
  replaceClientSecret: (key: string) => credentials('POST', key, '/client-secret'),
  replaceSigningSecret: (key: string) => credentials('POST', key, '/signing-secret'),
  revokePreviousSecret: (key: string) => credentials('DELETE', key, '/previous-signing-secret'),

  deliveries: (key: string, page: number, limit: number) =>
    send<DeliveryPage>('GET', `${appPath(key)}/deliveries`, { query: { page, limit } }),
  redeliver: (key: string, id: string) => send('POST', `${appPath(key)}/deliveries/${id}/attempts`),
}
