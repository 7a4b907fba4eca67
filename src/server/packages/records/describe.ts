import type { UserPackageInfo } from '../../../api/contract/packages.ts'
import { parseUrl } from '../../../model/urls.ts'
import { describeHeldUpdate } from '../../apps/installations/held-updates.ts'
import type { Settings } from '../../core/settings.ts'
import { originOfSite } from '../urls/origins.ts'
import { frontPageOf } from '../urls/routing.ts'
import type { UserPackage } from './user-packages.ts'

export function describeUserPackage(settings: Settings, pkg: UserPackage): UserPackageInfo {
  const { id, slug, owner, state, app, held, progress, mayRunServices } = pkg
  return {
    ...{ id, slug, owner, state, app, mayRunServices },
    source: withoutPassword(pkg.source),
    origin: originOfSite(settings, pkg.site),
    isWaiting: pkg.submittedAt !== null,
    progress: progress ? JSON.parse(progress) : undefined,
    failure: pkg.failure ?? undefined,
    icon: app?.icon && (parseUrl(app.icon)?.href ?? `/apps/${slug}/icon?v=${pkg.runningId}`),
    frontPage: app && frontPageOf(app),
    held: held && { revision: held.revision, ...describeHeldUpdate('user', app, held.app) },
  }
}

export function withoutPassword(source: string): string {
  const url = new URL(source)
  // Over HTTP, a token may take the place of the username.
  if (url.protocol.includes('http')) url.username = ''
  url.password = ''
  return url.href
}
