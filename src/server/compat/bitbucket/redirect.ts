import { fillUrl } from '../../../model/placeholders.ts'
import { inForge, resourceNamed } from '../../../model/resource.ts'
import type { Forge } from '../../core/forge.ts'
import type { EnableRequest } from '../../core/hooks.ts'
import { buildPageContext, findPageRepo } from '../../pages/modules/visit.ts'
import { appOf, type Connection } from './connections.ts'
import { signIfOwn } from './sign.ts'

/** The URL that an app wants the admin's browser to open once it is installed. */
export async function postInstallRedirect(
  forge: Forge,
  connection: Connection,
  { target, admin }: EnableRequest,
): Promise<string | undefined> {
  const app = appOf(connection)
  if (!app.postInstallRedirect) return undefined
  const embedded = admin?.embedGrant?.resource
  const resource = embedded ? inForge(embedded) : resourceNamed(target.name)
  const page = { resource, access: target, viewer: admin }
  const context = await buildPageContext(page, await findPageRepo(forge, page))
  const url = fillUrl(app.postInstallRedirect, app, { context, right: target.right })
  return signIfOwn({ connection, app }, url)
}
