import type { SettingChanges, SettingValues } from '../../model/settings.ts'
import type {
  AdminAppDetails,
  AdminAppPage,
  AdminAppQuery,
  AppChange,
  PlacePage,
} from '../contract/admin/apps.ts'
import { send } from '../http.ts'
import { appPath } from '../paths.ts'

const pathOf = (key: string) => `/admin${appPath(key)}`

export const appsApi = {
  list: (query: Partial<AdminAppQuery>) => send<AdminAppPage>('GET', '/admin/apps', { query }),
  get: (key: string) => send<AdminAppDetails>('GET', pathOf(key)),
  change: (key: string, body: AppChange) => send<AdminAppDetails>('PATCH', pathOf(key), { body }),
  places: (key: string, page: number) =>
    send<PlacePage>('GET', `${pathOf(key)}/installations`, { query: { page } }),
  settings: (key: string) => send<SettingValues>('GET', `${pathOf(key)}/settings`),
  saveSettings: (key: string, body: SettingChanges) =>
    send<SettingValues>('PUT', `${pathOf(key)}/settings`, { body }),
}
