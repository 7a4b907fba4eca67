import { type Resource, resourceName } from '../model/resource.ts'
import type { SettingChanges, SettingValues } from '../model/settings.ts'
import type { Target } from '../model/target.ts'
import type { CatalogPage, CatalogQuery, Listing } from './contract/apps.ts'
import type { EnabledApp, InstalledApps } from './contract/installations.ts'
import { type RequestOptions, type Send, send as sendWithCookie } from './http.ts'
import { appPath, targetPath } from './paths.ts'

/** Browsers drop a path's "..", and some proxies refuse its "%2F". Other names go in the query. */
const SAFE_IN_PATH = /^\w[\w.-]*$/

/** What an admin does with the apps of one target. */
export type TargetClient = ReturnType<typeof createTargetClient>

function createTargetClient(send: Send, path: string, query: RequestOptions['query'] = {}) {
  return {
    /** Tells the targets apart in a cache. */
    id: JSON.stringify([path, query]),
    isPersonal: path === targetPath({ kind: 'user' }),
    search: (query: Partial<CatalogQuery>) => send<CatalogPage>('GET', '/apps', { query }),
    list: () => send<InstalledApps>('GET', `${path}/apps`, { query: { ...query, all: true } }),
    enable: ({ key, revision }: Listing) =>
      send<EnabledApp>('PUT', path + appPath(key), { query, body: { revision } }),
    /** With `forget`, the installation and the app's stored data are deleted too. */
    disable: (key: string, forget: boolean) =>
      send('DELETE', path + appPath(key), { query: { ...query, forget: forget || undefined } }),
    settings: (key: string) =>
      send<SettingValues>('GET', `${path}${appPath(key)}/settings`, { query }),
    saveSettings: (key: string, body: SettingChanges) =>
      send<SettingValues>('PUT', `${path}${appPath(key)}/settings`, { query, body }),
  }
}

export const clientOfTarget = (target: Target, send: Send = sendWithCookie) =>
  createTargetClient(send, targetPath(target))

/** For a resource of any product. `send` carries the product's token. */
export function clientOfResource(send: Send, resource: Resource): TargetClient {
  const name = resourceName(resource)
  const path = `/resources/${encodeURIComponent(resource.kind)}`
  return SAFE_IN_PATH.test(name)
    ? createTargetClient(send, `${path}/${name}`)
    : createTargetClient(send, `${path}/-`, { name })
}
