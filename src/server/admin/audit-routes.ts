import * as contract from '../../api/contract/admin/audit.ts'
import type { Deps } from '../core/deps.ts'
import { createRouter } from '../core/router.ts'
import { listEntries } from './audit-log.ts'

/** The log can only be read: no route changes or deletes an entry. */
export function auditRoutes({ store }: Deps<'store'>) {
  return createRouter().openapi(contract.listAuditEntries, async (c) =>
    c.json(await listEntries(store, c.req.valid('query')), 200),
  )
}
