import type { PageView } from '../../api/contract/pages.ts'
import { modulesFor, type UserApp, userAppsFor } from '../../model/page.ts'
import type { Resource } from '../../model/target.ts'
import { type Access, openTarget, type TargetRef } from '../auth/access.ts'
import type { Actor } from '../http/router.ts'
import { activeInstallations } from '../installations/installations.ts'
import type { Services } from '../services.ts'
import { visitOf } from './visit.ts'

/** The targets whose apps reach a page: its resource, that one's account, and the viewer. */
export function targetsInView(
  resource: Access | undefined,
  viewer: Actor | undefined,
): TargetRef[] {
  const targets: TargetRef[] = resource ? [resource, { kind: 'account', id: resource.ownerId }] : []
  return viewer ? [...targets, { kind: 'user', id: viewer.id }] : targets
}

export async function viewPage(
  { store, forge }: Services,
  resource: Resource,
  viewer: Actor | undefined,
): Promise<PageView> {
  const access = await openTarget(forge, resource, viewer)
  const installations = await activeInstallations(store, targetsInView(access, viewer))
  const apps = installations.map(({ app }) => app)
  const visit = await visitOf(forge, { resource, access, viewer }, apps)
  return { right: access.right, modules: modulesFor(installations, visit) }
}

export async function viewUserApps(
  { store }: Services,
  viewer: Actor | undefined,
): Promise<UserApp[]> {
  if (!viewer) return []
  return userAppsFor(
    await activeInstallations(store, targetsInView(undefined, viewer)),
    viewer.username,
  )
}
