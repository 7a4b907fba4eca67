import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Actor } from '../server/core/callers.ts'
import type { Deps } from '../server/core/deps.ts'
import { PACKAGE_ROOT } from '../server/lib/package-root.ts'
import { createInstaller } from '../server/packages/install/installer.ts'
import { createPackageStore } from '../server/packages/records/package-store.ts'

const PACKAGES = ['calendar', 'reminders']

/** Installs the packaged examples for the operator of a new demo, whose catalog is still empty. */
export async function installPackagedExamples(
  deps: Deps<'store' | 'forge' | 'changes' | 'outbound' | 'settings'>,
  actor: Actor,
): Promise<void> {
  const { store, settings } = deps
  const isNew = !(await store.selectFrom('appKeys').select('key').limit(1).executeTakeFirst())
  if (!isNew || !settings.packages.domain) return
  const { install } = createInstaller(deps, createPackageStore(deps))
  for (const slug of PACKAGES) {
    const source = pathToFileURL(join(PACKAGE_ROOT, 'examples', slug)).href
    await (await install({ actor, slug, source, isAccepted: true })).done
  }
}
