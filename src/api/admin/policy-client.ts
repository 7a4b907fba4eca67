import type { Policy } from '../../model/policy.ts'
import type { SubmissionPage } from '../contract/submissions.ts'
import { send } from '../http.ts'
import { appPath } from '../paths.ts'

/** Sets the policy, and reviews what waits under it. */
export const policyApi = {
  changePolicy: (change: Partial<Policy>) =>
    send<Policy>('PATCH', '/admin/policy', { body: change }),
  submissions: (page: number) =>
    send<SubmissionPage>('GET', '/admin/submissions', { query: { page } }),
  filesUrl: (key: string) => `/api/v1/admin/submissions/${encodeURIComponent(key)}/files`,
  decide: (key: string, decision: { approved: boolean; revision: string; reason?: string }) =>
    send('PATCH', `/admin${appPath(key)}`, { body: decision }),
}
