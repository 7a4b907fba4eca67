import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { toActor } from '../server/auth/identify.ts'
import { PACKAGE_ROOT } from '../server/package-root.ts'
import { createDepot } from '../server/packages/depot.ts'
import { createInstaller } from '../server/packages/installer.ts'
import type { Services } from '../server/services.ts'

const PACKAGES = ['calendar', 'reminders']

/** Installs the packaged examples for the operator of a new demo, whose catalog is still empty. */
export async function installPackagedExamples(
  services: Services<'store' | 'forge' | 'changes' | 'outbound' | 'settings'>,
): Promise<void> {
  const { store, forge, settings } = services
  const isNew = !(await store.selectFrom('appKeys').select('key').limit(1).executeTakeFirst())
  if (!isNew || !settings.packages.domain) return
  const actor = toActor(await forge.ensureUser(settings.operator), settings)
  const { install } = createInstaller(services, createDepot(services))
  for (const slug of PACKAGES) {
    const source = pathToFileURL(join(PACKAGE_ROOT, 'examples', slug)).href
    await (await install({ actor, slug, source, isAccepted: true })).done
  }
}
