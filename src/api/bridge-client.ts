import type { Fault } from '../model/fault.ts'
import type { PageModule } from '../model/page.ts'
import type { RemoteCall } from '../model/remote.ts'
import { fieldsOf, type Resource } from '../model/resource.ts'
import type { Identity, Revocation, StorageChanges } from './contract/bridge.ts'
import type { FileUrl } from './contract/files.ts'
import type { AppNotification, IntentHandler, IntentQuery } from './contract/intents.ts'
import type { RemoteAnswer } from './contract/remotes.ts'
import type { RequestOptions, Send } from './http.ts'

interface CallingFrame {
  module: PageModule
  resource: Resource
  viewer?: string
}
type ApiRequest = { method: string; url: string; body?: string }
type Query = {
  revision?: string
  key?: string
  scope?: string
  ifVersion?: number
  fresh?: boolean
  embedder?: string
}

/** The methods of the host's `Driver` that the registry answers. */
export function createBridgeClient(send: Send) {
  const writer = Math.random()

  function call<Result>(
    { module, resource }: CallingFrame,
    method: string,
    path: string,
    { query, body }: RequestOptions = {},
  ) {
    const caller = {
      ...fieldsOf(resource),
      module: module.id,
      installation: module.installation,
      ...module.spot,
    }
    return send<Result>(method, `/bridge${path}`, { body, query: { ...query, ...caller } })
  }

  return {
    request: <Answer>(caller: CallingFrame, path: string) =>
      call<Answer>(caller, 'GET', '/request', { query: { path } }),
    fileUrl: async (caller: CallingFrame, path: string, query?: Query) =>
      (await call<FileUrl>(caller, 'GET', '/file-url', { query: { ...query, path } })).url,
    remote: (caller: CallingFrame, body: RemoteCall) =>
      call<RemoteAnswer>(caller, 'POST', '/remote', { body }),

    listKeys: async (caller: CallingFrame, query: Query) =>
      (await call<{ keys: string[] }>(caller, 'GET', '/storage/keys', { query })).keys,
    readEntry: <Entry>(caller: CallingFrame, query: Query) =>
      call<Entry>(caller, 'GET', '/storage', { query }),
    async writeEntry(caller: CallingFrame, query: Query, value: unknown) {
      const request = { query: { ...query, writer }, body: { value } }
      return (await call<{ version: number }>(caller, 'PUT', '/storage', request)).version
    },
    listChanges: (caller: CallingFrame, after?: string) =>
      call<StorageChanges>(caller, 'GET', '/storage/changes', { query: { after, writer } }),

    identity: async (caller: CallingFrame) =>
      (await call<{ identity: Identity | null }>(caller, 'GET', '/identity')).identity,
    shareIdentity: (caller: CallingFrame) => call<void>(caller, 'PUT', '/identity'),
    revokeIdentity: ({ module }: CallingFrame) =>
      send('DELETE', `/me/identity-grants/${module.app.key}`),

    findOffers: async (caller: CallingFrame, body: IntentQuery) =>
      (await call<{ offers: IntentHandler[] }>(caller, 'POST', '/intents', { body })).offers,
    notify: (caller: CallingFrame, body: AppNotification) =>
      call<void>(caller, 'POST', '/notifications', { body }),

    connect: <Answer>(caller: CallingFrame, action: string, sent?: ApiRequest) =>
      call<Answer>(caller, sent?.method ?? 'GET', `/connect/${action}`, {
        query: { url: sent?.url },
        body: sent?.body,
      }),

    async revocation(caller: CallingFrame) {
      const query = { wasSignedIn: caller.viewer !== undefined }
      return (await call<Revocation>(caller, 'GET', '/revocation', { query })).revoked
    },

    probe: async (caller: CallingFrame, query: Query) =>
      (await call<{ fault?: Fault }>(caller, 'GET', '/probe', { query })).fault,
  }
}
