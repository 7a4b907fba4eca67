import type { Session } from './contract/auth.ts'
import type { CheckedLink, LinkKind, LinkUse, PasswordChange, SetUp } from './contract/passwords.ts'
import { send } from './http.ts'

export const passwordApi = {
  signIn: (body: { username: string; password: string }) =>
    send<Session>('POST', '/session', { body }),
  change: (body: PasswordChange) => send<Session>('PUT', '/me/password', { body }),

  setUpState: () => send<{ isNeeded: boolean }>('GET', '/setup'),
  checkLink: (kind: LinkKind, secret: string) =>
    send<CheckedLink>('POST', '/links/check', { body: { kind, secret } }),
  submitLink: (kind: LinkKind, body: LinkUse | SetUp) =>
    send<Session>('POST', `/${kind}`, { body }),
}
