import type { Policy } from '../../model/policy.ts'
import type { SubmissionPage } from '../contract/submissions.ts'
import { send } from '../http.ts'

/** Sets the policy, and reads what waits under it. */
export const policyApi = {
  changePolicy: (change: Partial<Policy>) =>
    send<Policy>('PATCH', '/admin/policy', { body: change }),
  submissions: (page: number) =>
    send<SubmissionPage>('GET', '/admin/submissions', { query: { page } }),
  filesUrl: (key: string) => `/api/v1/admin/submissions/${encodeURIComponent(key)}/files`,
}
