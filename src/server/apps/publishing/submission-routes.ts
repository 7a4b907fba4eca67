import * as contract from '../../../api/contract/submissions.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { readPolicy } from '../../core/policy.ts'
import { createRouter } from '../../core/router.ts'
import { listSubmissions, withdrawSubmission } from './submissions.ts'

/** The publisher's side of review. */
export function submissionRoutes({ store }: Deps<'store'>) {
  return createRouter()
    .openapi(contract.getPolicy, async (c) => {
      signedIn(c.var.viewer)
      return c.json(await readPolicy(store), 200)
    })
    .openapi(contract.listOwnSubmissions, async (c) => {
      const query = { ...c.req.valid('query'), publisherId: signedIn(c.var.viewer).id }
      return c.json(await listSubmissions(store, query), 200)
    })
    .openapi(contract.withdrawSubmission, async (c) => {
      await withdrawSubmission(store, c.req.valid('param').key, signedIn(c.var.viewer))
      return c.body(null, 204)
    })
}
