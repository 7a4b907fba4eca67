import type { BundledApps } from '../contract/admin/bundled.ts'
import { send } from '../http.ts'

const PATH = '/admin/bundled-apps'

export const bundledApi = {
  list: () => send<BundledApps>('GET', PATH),
  add: () => send<BundledApps>('POST', PATH),
}
