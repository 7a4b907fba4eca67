import type { FileChoice, PickedFile, PreviewScenario } from '../../../api/contract/preview.ts'
import type { App } from '../../../model/app.ts'
import { FORGE } from '../../../model/forge.ts'
import { explainModules, type ModuleVisibility, type PageLocation } from '../../../model/page.ts'
import { rightOf, sampleResource, sampleUser } from '../../../model/preview.ts'
import type { Product } from '../../../model/product.ts'
import { inForge } from '../../../model/resource.ts'
import { withSurface } from '../../../model/surface.ts'
import { declaredTargetKind } from '../../../model/target.ts'
import { openTarget } from '../../core/access.ts'
import { visitOf } from '../modules/visit.ts'
import { pickFile } from './pick-file.ts'
import type { Samples } from './samples.ts'

// Which of an app's modules a sample page shows, and why it hides the others.

export async function explainInForge(
  samples: Samples,
  app: App,
  scenario: PreviewScenario & FileChoice,
): Promise<{ modules: ModuleVisibility[]; picked?: PickedFile }> {
  const { on, viewer } = scenario
  const { picked, context } = on === 'repo' ? await pickFile(samples, app, scenario) : {}
  const resource = inForge(sampleResource(FORGE, on, picked?.repo))
  const { forge } = samples
  const access = { ...(await openTarget(forge, resource, undefined)), right: rightOf(viewer) }
  const user = sampleUser(viewer)
  const owner = user && viewer === 'admin' ? { ...user, id: access.ownerId } : undefined
  const target = app.personal === 'only' ? 'user' : 'account'
  async function explainAt(pageLocation?: PageLocation) {
    const page = { resource, access, viewer: owner ?? user, pageLocation }
    return explainModules([{ id: 'preview', target, app }], await visitOf(forge, page, [app]))
  }

  // The sample page stands for two real ones, and only file viewers are on the file's.
  const onFile = context ? await explainAt({ context }) : []
  const viewers = onFile.filter(({ module }) => module.type === 'file-viewer')
  const modules = (await explainAt()).map(
    (verdict) => viewers.find(({ module }) => module.id === verdict.module.id) ?? verdict,
  )
  return { modules, picked }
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
