import type { Health } from '../contract/admin/health.ts'
import { send } from '../http.ts'

export const healthApi = {
  health: () => send<Health>('GET', '/admin/health'),
}
