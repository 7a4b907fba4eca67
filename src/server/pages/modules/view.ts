import type { PageView } from '../../../api/contract/pages.ts'
import { modulesFor, type PageLocation, type UserApp, userAppsFor } from '../../../model/page.ts'
import type { Resource } from '../../../model/resource.ts'
import { forPages } from '../../../model/surface.ts'
import type { TargetRef } from '../../../model/target.ts'
import { activeInstallations } from '../../apps/installations/active.ts'
import { withSaved } from '../../apps/settings/values.ts'
import { openPage } from '../../core/access.ts'
import type { Actor, ShownModule, TargetAccess } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { readPolicy } from '../../core/policy.ts'
import type { Store } from '../../store/tables.ts'
import { visitOf } from './visit.ts'

/** The targets whose apps appear on a page: its resource, the owner's account and the viewer. */
export function targetsInView(
  resource: (TargetRef & { ownerId: string }) | undefined,
  viewer: { id: string } | undefined,
): TargetRef[] {
  const targets: TargetRef[] = resource ? [resource, { kind: 'account', id: resource.ownerId }] : []
  return viewer ? [...targets, { kind: 'user', id: viewer.id }] : targets
}

export async function viewPage(
  deps: Deps<'store' | 'forge' | 'settings'>,
  resource: Resource,
  viewer: Actor | undefined,
  location?: PageLocation,
): Promise<PageView> {
  const { access, shown } = await findShownModules(deps, resource, viewer, location)
  const modules = shown.map(({ module }) => module)
  return { right: access.right, modules, product: access.product && forPages(access.product) }
}

export async function findShownModules(
  deps: Deps<'store' | 'forge' | 'settings'>,
  resource: Resource,
  viewer: Actor | undefined,
  { location, context }: PageLocation = {},
): Promise<{ access: TargetAccess; shown: ShownModule[] }> {
  const { store, forge } = deps
  const accesses = await openPage(deps, resource, viewer)
  const pageLocation =
    location || context ? { location: location || undefined, context } : undefined
  const shown: ShownModule[] = []

  // An embedded page also shows the apps of a public resource here that has the same name. An app
  // that is enabled on both is shown once, for the embedding product's resource.
  for (const { access, active } of await activeOnPage(store, accesses, viewer)) {
    const taken = new Set(shown.map(({ module }) => module.app.key))
    const installations = await withSaved(store, active)
    const apps = installations.map(({ app }) => app)
    const page = { resource, access, pageLocation, viewer: viewer?.id ? viewer : undefined }
    const visit = await visitOf(forge, page, apps)
    const modules = modulesFor(installations, visit).filter(({ app }) => !taken.has(app.key))
    const right = access === accesses[0] ? undefined : access.right
    shown.unshift(...modules.map((module) => ({ module: { ...module, right }, access })))
  }
  return { access: accesses[0], shown }
}

/** An app that is enabled everywhere runs on the page's own resource, unless an admin's is shown. */
async function activeOnPage(store: Store, accesses: TargetAccess[], viewer: Actor | undefined) {
  const all = []
  for (const access of accesses)
    all.push({ access, active: await activeInstallations(store, targetsInView(access, viewer)) })
  const [own, source] = all
  if (!own || !source) return all

  source.active = source.active.filter(({ everywhereId }) => !everywhereId)
  const inherited = source.active
    .filter(({ target }) => target !== 'user')
    .map(({ appId }) => appId)
  own.active = own.active.filter(
    ({ everywhereId, appId }) => !everywhereId || !inherited.includes(appId),
  )
  return all
}

export async function viewUserApps(store: Store, viewer: Actor | undefined): Promise<UserApp[]> {
  if (!viewer) return []
  const installations = await activeInstallations(store, targetsInView(undefined, viewer))
  const userApps = userAppsFor(installations, viewer.username)
  // Most people have none, and their pages need not wait for the policy.
  return userApps.length > 0 && (await readPolicy(store)).userApps ? userApps : []
}
