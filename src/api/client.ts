import type { ForgeResource } from '../model/resource.ts'
import type { Session } from './contract/auth.ts'
import type { CommitPage, Content, RepoDetail, RepoPage } from './contract/repos.ts'
import { send } from './http.ts'
import { createPageClient } from './page-client.ts'
import { targetPath } from './paths.ts'

/**
 * The calls that the shell loads on every page. Each other area has a client file of its own, so
 * that only the pages of that area load it.
 */
export const api = {
  ...createPageClient(send),

  session: () => send<Session>('GET', '/session'),
  signIn: (username: string) => send<Session>('POST', '/session', { body: { username } }),
  signOut: () => send('DELETE', '/session'),
  unreadCount: () => send<{ unread: number }>('GET', '/me/notifications/count'),

  repos: (owner: string | undefined, page: number) =>
    send<RepoPage>('GET', `${owner ? targetPath({ kind: 'profile', owner }) : ''}/repos`, {
      query: { page },
    }),
  repo: (repo: ForgeResource) => send<RepoDetail>('GET', targetPath(repo)),
  commits: (repo: ForgeResource, page: number, limit: number) =>
    send<CommitPage>('GET', `${targetPath(repo)}/commits`, { query: { page, limit } }),
  content: (repo: ForgeResource, path: string) =>
    send<Content>('GET', `${targetPath(repo)}/files`, { query: { path } }),
}
