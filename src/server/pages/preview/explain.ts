import type { PreviewScenario } from '../../../api/contract/preview.ts'
import type { App } from '../../../model/app.ts'
import { FORGE } from '../../../model/forge.ts'
import { explainModules } from '../../../model/page.ts'
import { rightOf, sampleResource, sampleUser } from '../../../model/preview.ts'
import type { Product } from '../../../model/product.ts'
import { inForge } from '../../../model/resource.ts'
import { withSurface } from '../../../model/surface.ts'
import { declaredTargetKind } from '../../../model/target.ts'
import { openTarget } from '../../core/access.ts'
import type { Forge } from '../../core/forge.ts'
import { visitOf } from '../modules/visit.ts'

// Which of an app's modules a sample page shows, and why it hides the others.

export async function explainInForge(forge: Forge, app: App, { on, viewer }: PreviewScenario) {
  const resource = inForge(sampleResource(FORGE, on))
  const access = { ...(await openTarget(forge, resource, undefined)), right: rightOf(viewer) }
  const user = sampleUser(viewer)
  const owner = user && viewer === 'admin' ? { ...user, id: access.ownerId } : undefined
  const visit = await visitOf(forge, { resource, access, viewer: owner ?? user }, [app])
  const target = app.personal === 'only' ? 'user' : 'account'
  return explainModules([{ id: 'preview', target, app }], visit)
}

export function explainInProduct(app: App, product: Product, scenario: PreviewScenario) {
  const { on, viewer, location } = scenario
  const target = declaredTargetKind(product.key, on)
  return explainModules([{ id: 'preview', target, app: withSurface(app, product) }], {
    product,
    resource: sampleResource(product, on),
    right: rightOf(viewer),
    isSignedIn: viewer !== 'anonymous',
    pageLocation: { location },
  })
}
