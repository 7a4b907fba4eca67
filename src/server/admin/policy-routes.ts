import * as contract from '../../api/contract/admin/policy.ts'
import { listSubmissions } from '../apps/publishing/submissions.ts'
import type { Deps } from '../core/deps.ts'
import { requireOperator } from '../core/identify.ts'
import { changePolicy, readPolicy } from '../core/policy.ts'
import { createRouter } from '../core/router.ts'
import { packSubmittedFiles } from '../packages/records/submitted-files.ts'
import { topics } from '../store/changes.ts'

export function policyRoutes(deps: Deps<'store' | 'changes' | 'settings'>) {
  const { store, changes } = deps
  return createRouter()
    .openapi(contract.getPolicy, async (c) => c.json(await readPolicy(store), 200))
    .openapi(contract.changePolicy, async (c) => {
      const operator = requireOperator(c.var.viewer)
      const policy = await store
        .transaction()
        .execute((transaction) => changePolicy(transaction, operator, c.req.valid('json')))
      changes.publish(topics.everyPage)
      return c.json(policy, 200)
    })
    .openapi(contract.listSubmissions, async (c) =>
      c.json(await listSubmissions(store, c.req.valid('query')), 200),
    )
    .openapi(contract.getSubmittedFiles, async (c) =>
      c.body(await packSubmittedFiles(deps, c.req.valid('param').key), 200, {
        'content-type': 'application/x-tar',
        'content-disposition': 'attachment; filename="submission.tar"',
      }),
    )
}
