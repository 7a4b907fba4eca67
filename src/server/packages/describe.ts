import type { HostedApp } from '../../api/contract/packages.ts'
import { parseUrl } from '../../model/urls.ts'
import { describeHeldUpdate } from '../installations/held-updates.ts'
import type { Settings } from '../settings.ts'
import type { Hosted } from './hosted.ts'
import { originOfSite } from './origins.ts'
import { frontPageOf } from './site/routing.ts'

export function describeHosted(settings: Settings, hosted: Hosted): HostedApp {
  const { id, slug, owner, state, app, held, progress, mayRunServices } = hosted
  return {
    ...{ id, slug, owner, state, app, mayRunServices },
    source: withoutPassword(hosted.source),
    origin: originOfSite(settings, hosted.site),
    progress: progress ? JSON.parse(progress) : undefined,
    failure: hosted.failure ?? undefined,
    icon: app?.icon && (parseUrl(app.icon)?.href ?? `/apps/${slug}/icon?v=${hosted.runningId}`),
    frontPage: app && frontPageOf(app),
    held: held && { revision: held.revision, ...describeHeldUpdate('user', app, held.app) },
  }
}

export function withoutPassword(source: string): string {
  const url = new URL(source)
  // A token may stand in for the name.
  if (url.protocol.includes('http')) url.username = ''
  url.password = ''
  return url.href
}
