import { resourcePath } from '../model/address.ts'
import type { PageLocation, UserApp } from '../model/page.ts'
import { type Resource, resourceName, type Target } from '../model/target.ts'
import type {
  CatalogPage,
  CatalogQuery,
  Category,
  Description,
  Listing,
  Registration,
  Suggestion,
} from './contract/apps.ts'
import type { NewToken, Session, Token } from './contract/auth.ts'
import type { EnabledApp, InstalledApp } from './contract/installations.ts'
import type { PageView } from './contract/pages.ts'
import type { CommitPage, Content, RepoDetail, RepoPage } from './contract/repos.ts'
import type { Send } from './http.ts'

export type Client = ReturnType<typeof createClient>

/** The registry's API, typed from its contract. */
export function createClient(send: Send) {
  return {
    session: () => send<Session>('GET', '/session'),
    signIn: (username: string) => send<Session>('POST', '/session', { body: { username } }),
    signOut: () => send('DELETE', '/session'),

    tokens: () => send<{ tokens: Token[] }>('GET', '/tokens'),
    createToken: (name: string) => send<NewToken>('POST', '/tokens', { body: { name } }),
    revokeToken: (id: string) => send('DELETE', `/tokens/${id}`),

    searchApps: (query: Partial<CatalogQuery>) => send<CatalogPage>('GET', '/apps', { query }),
    categories: () => send<{ categories: Category[] }>('GET', '/categories'),
    app: (key: string) => send<Listing>('GET', appPath(key)),
    description: (key: string, languages: readonly string[]) =>
      send<Description>('GET', `${appPath(key)}/description`, {
        query: { languages: languages.join() },
      }),
    /** Takes a descriptor's bytes, or its address. */
    registerApp: (from: Blob | string) =>
      send<Registration>(
        'POST',
        '/apps',
        from instanceof Blob ? { body: from } : { query: { source: from } },
      ),
    removeApp: (key: string) => send('DELETE', appPath(key)),
    suggestedApps: (repo: Resource) =>
      send<{ suggestions: Suggestion[] }>('GET', `${targetPath(repo)}/suggested-apps`),

    installedApps: (target: Target) =>
      send<{ apps: InstalledApp[] }>('GET', `${targetPath(target)}/apps`, { query: { all: true } }),
    enableApp: (target: Target, { key, revision }: Listing) =>
      send<EnabledApp>('PUT', targetPath(target) + appPath(key), { body: { revision } }),
    disableApp: (target: Target, key: string, forget = false) =>
      send('DELETE', targetPath(target) + appPath(key), {
        query: { forget: forget || undefined },
      }),

    pageView: (resource: Resource, spot?: PageLocation) =>
      send<PageView>('GET', '/modules', { query: { resource: resourceName(resource), ...spot } }),
    userApps: () => send<{ userApps: UserApp[] }>('GET', '/me/assets'),

    repos: (owner: string | undefined, page: number) =>
      send<RepoPage>('GET', `${owner ? targetPath({ kind: 'profile', owner }) : ''}/repos`, {
        query: { page },
      }),
    repo: (repo: Resource) => send<RepoDetail>('GET', targetPath(repo)),
    commits: (repo: Resource, page: number, limit?: number) =>
      send<CommitPage>('GET', `${targetPath(repo)}/commits`, { query: { page, limit } }),
    content: (repo: Resource, path: string) =>
      send<Content>('GET', `${targetPath(repo)}/files`, { query: { path } }),
  }
}

const appPath = (key: string) => `/apps/${encodeURIComponent(key)}`

export function targetPath(target: Target): string {
  if (target.kind === 'user') return '/me'
  if (target.kind === 'account') return `/accounts/${encodeURIComponent(target.owner)}`
  return `/${target.kind}s${resourcePath(target)}`
}
