import { uploadPackage } from '../../../api/contract/packages.ts'
import { requireMayPublish } from '../../apps/publishing/gate.ts'
import { statusOf } from '../../apps/publishing/registration.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { allowSlowUpload } from '../../lib/http/upload-deadline.ts'
import type { PackageStore } from '../records/package-store.ts'
import { publishUpload } from './publish.ts'

export function uploadRoutes(
  deps: Deps<'store' | 'changes' | 'settings'>,
  packageStore: PackageStore,
) {
  return createRouter().openapi(uploadPackage, async (c) => {
    const actor = signedIn(c.var.viewer)
    await requireMayPublish(deps.store, actor)
    allowSlowUpload(c)
    const registration = await publishUpload(deps, packageStore, actor, c.req.raw)
    return c.json(registration, statusOf(registration))
  })
}
