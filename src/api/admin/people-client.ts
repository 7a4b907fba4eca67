import type {
  Account,
  AccountChange,
  AccountPage,
  AccountQuery,
  SignInRequestPage,
} from '../contract/admin/people.ts'
import { send } from '../http.ts'

const REQUESTS = '/admin/sign-in-requests'

/** The calls of the console's People page. */
export const peopleApi = {
  list: (query: Partial<AccountQuery>) => send<AccountPage>('GET', '/admin/users', { query }),
  change: (name: string, body: AccountChange) =>
    send<Account>('PATCH', `/admin/users/${encodeURIComponent(name)}`, { body }),

  requests: (page: number) => send<SignInRequestPage>('GET', REQUESTS, { query: { page } }),
  approve: (code: string, username: string) =>
    send<Account>('POST', `${REQUESTS}/${code}/approval`, { body: { username } }),
  link: (code: string, username: string, revokeTokens: boolean) =>
    send<Account>('POST', `${REQUESTS}/${code}/link`, { body: { username, revokeTokens } }),
  dismiss: (code: string) => send('DELETE', `${REQUESTS}/${code}`),
}
