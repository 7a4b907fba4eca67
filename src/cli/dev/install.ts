import type { App } from '../../model/app.ts'
import { messageOf } from '../../model/error.ts'
import { type Target, whyNotInstallable } from '../../model/target.ts'
import { enableApp } from '../../server/apps/installations/installations.ts'
import { publishApp } from '../../server/apps/publishing/publish.ts'
import { removeApp } from '../../server/apps/publishing/remove.ts'
import { openTarget } from '../../server/core/access.ts'
import type { Deps } from '../../server/core/deps.ts'
import { toActor } from '../../server/core/identify.ts'
import { topics } from '../../server/store/changes.ts'

export type DevDeps = Deps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>

const developerOf = async (deps: DevDeps) =>
  toActor(deps, await deps.forge.ensureUser(deps.settings.operator))

/** Puts an app on the pages of the developer and of `owners`, in place of its previous version. */
export async function install(
  deps: DevDeps,
  app: App,
  previous: App | undefined,
  owners: string[],
): Promise<void> {
  const developer = await developerOf(deps)
  const targets: Target[] = [
    ...[...new Set([developer.username, ...owners])].map((owner) => ({
      kind: 'account' as const,
      owner,
    })),
    { kind: 'user' },
  ]
  try {
    if (previous && previous.key !== app.key) await removeApp(deps, previous.key, developer)
    const { listing } = await publishApp(deps, app, developer, { isPreapproved: true })
    for (const target of targets) {
      if (whyNotInstallable(target.kind, app, deps.settings.origin)) continue
      await enableApp(deps, await openTarget(deps.forge, target, developer), listing)
    }
  } catch (error) {
    console.warn(`${app.name} is in the preview, but not on the full pages. ${messageOf(error)}`)
  }
}

/** Every open page is the developer's, so a change on the developer's topic reaches them all. */
export async function announceEdit(deps: DevDeps): Promise<void> {
  const { id } = await developerOf(deps)
  deps.changes.publish(topics.target({ kind: 'user', id }))
}
