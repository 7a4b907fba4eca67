import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Deps } from '../server/core/deps.ts'
import { toActor } from '../server/core/identify.ts'
import { PACKAGE_ROOT } from '../server/lib/package-root.ts'
import { createInstaller } from '../server/packages/install/installer.ts'
import { createPackageStore } from '../server/packages/records/package-store.ts'

const PACKAGES = ['calendar', 'reminders']

/** Installs the packaged examples for the operator of a new demo, whose catalog is still empty. */
export async function installPackagedExamples(
  deps: Deps<'store' | 'forge' | 'changes' | 'outbound' | 'settings'>,
): Promise<void> {
  const { store, forge, settings } = deps
  const isNew = !(await store.selectFrom('appKeys').select('key').limit(1).executeTakeFirst())
  if (!isNew || !settings.packages.domain) return
  const actor = toActor(await forge.ensureUser(settings.operator), settings)
  const { install } = createInstaller(deps, createPackageStore(deps))
  for (const slug of PACKAGES) {
    const source = pathToFileURL(join(PACKAGE_ROOT, 'examples', slug)).href
    await (await install({ actor, slug, source, isAccepted: true })).done
  }
}
