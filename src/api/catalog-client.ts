import type { Policy } from '../model/policy.ts'
import type { ForgeResource } from '../model/resource.ts'
import type { Target } from '../model/target.ts'
import type {
  CatalogPage,
  CatalogQuery,
  Category,
  Description,
  Listing,
  Registration,
  Suggestion,
  Waiting,
} from './contract/apps.ts'
import type { AppsDomain } from './contract/apps-domain.ts'
import type { InstallLink, InstallOffer } from './contract/connect.ts'
import type { SubmissionPage } from './contract/submissions.ts'
import { send } from './http.ts'
import { appPath, targetPath } from './paths.ts'

/** Finds and registers apps, and follows install links. */
export const catalogApi = {
  searchApps: (query: Partial<CatalogQuery>) => send<CatalogPage>('GET', '/apps', { query }),
  categories: () => send<{ categories: Category[] }>('GET', '/categories'),
  appsDomain: () => send<AppsDomain>('GET', '/apps-domain'),
  app: (key: string) => send<Listing>('GET', appPath(key)),
  description: (key: string, languages: readonly string[]) =>
    send<Description>('GET', `${appPath(key)}/description`, {
      query: { languages: languages.join() },
    }),
  /** Takes a descriptor's bytes, or its URL. */
  registerApp: (from: Blob | string) =>
    send<Registration>(
      'POST',
      '/apps',
      from instanceof Blob ? { body: from } : { query: { source: from } },
    ),
  removeApp: (key: string) => send('DELETE', appPath(key)),
  policy: () => send<Policy>('GET', '/policy'),
  /** A publisher has fewer than a page of these. */
  ownSubmissions: () => send<SubmissionPage>('GET', '/me/submissions'),
  withdrawSubmission: (key: string) => send('DELETE', `/me/submissions/${encodeURIComponent(key)}`),
  suggestedApps: (repo: ForgeResource) =>
    send<{ suggestions: Suggestion[] }>('GET', `${targetPath(repo)}/suggested-apps`),

  readInstallLink: (link: InstallLink) =>
    send<InstallOffer>('POST', '/install-links/offer', { body: link }),
  acceptInstallLink: (link: InstallLink, digest: string, target: Target) =>
    send<{ redirect?: string } & Partial<Waiting>>('POST', '/install-links/accept', {
      body: { ...link, digest, target },
    }),
}
