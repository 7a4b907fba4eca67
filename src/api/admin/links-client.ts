import type { InvitationPage, NewInvitation } from '../contract/admin/links.ts'
import type { NewLink } from '../contract/passwords.ts'
import { send } from '../http.ts'

export const linksApi = {
  invitations: (page: number) =>
    send<InvitationPage>('GET', '/admin/invitations', { query: { page } }),
  invite: (body: { username?: string }) =>
    send<NewInvitation>('POST', '/admin/invitations', { body }),
  withdraw: (id: string) => send('DELETE', `/admin/invitations/${id}`),
  reset: (username: string) =>
    send<NewLink>('POST', `/admin/users/${encodeURIComponent(username)}/reset`),
}
