import type { AuditPage, AuditQuery } from '../contract/admin/audit.ts'
import { send } from '../http.ts'

export const auditApi = {
  entries: (query: Partial<AuditQuery>) => send<AuditPage>('GET', '/admin/audit', { query }),
}
