import type { App } from '../../model/app.ts'
import { messageOf } from '../../model/error.ts'
import { type Target, whyNotInstallable } from '../../model/target.ts'
import { publishApp, removeApp } from '../../server/apps/publish.ts'
import { openTarget } from '../../server/auth/access.ts'
import { toActor } from '../../server/auth/identify.ts'
import { enableApp } from '../../server/installations/installations.ts'
import { topics } from '../../server/live/changes.ts'
import type { Services } from '../../server/services.ts'

const developerOf = async ({ forge, settings }: Services<'forge' | 'settings'>) =>
  toActor(await forge.ensureUser(settings.operator), settings)

/** Puts an app on the sample pages, in place of its previous version. */
export async function install(
  services: Services<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
  app: App,
  previous: App | undefined,
): Promise<void> {
  const developer = await developerOf(services)
  const targets: Target[] = [{ kind: 'account', owner: developer.username }, { kind: 'user' }]
  try {
    if (previous && previous.key !== app.key) await removeApp(services, previous.key, developer)
    const { listing } = await publishApp(services, app, developer, { isPreapproved: true })
    for (const target of targets) {
      if (whyNotInstallable(target.kind, app, services.settings.origin)) continue
      await enableApp(services, await openTarget(services.forge, target, developer), listing)
    }
  } catch (error) {
    console.warn(`${app.name} is in the preview, but not on the full pages. ${messageOf(error)}`)
  }
}

/** Every open page is the developer's, and so hears of a change to their own apps. */
export async function announceEdit(
  services: Services<'forge' | 'changes' | 'settings'>,
): Promise<void> {
  const { id } = await developerOf(services)
  services.changes.publish(topics.target({ kind: 'user', id }))
}
