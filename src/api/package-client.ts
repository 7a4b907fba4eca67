import type { Waiting } from './contract/apps.ts'
import type { ServiceRun, UserPackageInfo } from './contract/packages.ts'
import type { NewCertificate, NewRelease, Release } from './contract/releases.ts'
import { send } from './http.ts'
import { appPath } from './paths.ts'

const ownPath = (slug: string) => `/me/packages/${encodeURIComponent(slug)}`

/** Manages packages, their services, and the releases that they are installed from. */
export const packageApi = {
  ownPackages: () => send<{ packages: UserPackageInfo[] }>('GET', '/me/packages'),
  install: (slug: string, source?: string) =>
    send<UserPackageInfo>('POST', ownPath(slug), { body: { source } }),
  update: (slug: string, source?: string) =>
    send<UserPackageInfo>('PUT', ownPath(slug), { body: { source } }),
  accept: (slug: string, revision: string) =>
    send('POST', `${ownPath(slug)}/consent`, { body: { revision } }),
  remove: (slug: string) => send('DELETE', ownPath(slug)),

  packagesWithServices: () => send<{ packages: UserPackageInfo[] }>('GET', '/packages'),
  allowServices: (id: string, source: string) =>
    send('PUT', `/packages/${id}/services`, { body: { source } }),
  forbidServices: (id: string) => send('DELETE', `/packages/${id}/services`),
  serviceRuns: (id: string) => send<{ runs: ServiceRun[] }>('GET', `/packages/${id}/runs`),
  runService: (id: string, service: string) =>
    send('POST', `/packages/${id}/runs`, { body: { service } }),

  releases: (key: string) => send<{ releases: Release[] }>('GET', `${appPath(key)}/releases`),
  publishRelease: (body: NewRelease) =>
    send<Release & Partial<Waiting>>('POST', '/releases', { body }),
  removeRelease: ({ key, version, isNightly }: Release) =>
    send('DELETE', `${appPath(key)}/releases/${encodeURIComponent(version)}`, {
      query: { nightly: isNightly },
    }),
  registerCertificate: (body: NewCertificate) => send('POST', '/certificates', { body }),
}
