import * as contract from '../../../api/contract/apps.ts'
import { OrielError } from '../../../model/error.ts'
import { translate } from '../../../model/translate.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { parseMarkdown } from '../../lib/markdown/parse.ts'
import { getApp, markIfHidden } from '../catalog/catalog.ts'
import { describeBlock } from '../catalog/keys.ts'
import { largestCategories, searchApps } from '../catalog/search.ts'
import { isBlocked } from '../catalog/stopped.ts'
import { requireMayPublish } from './gate.ts'
import { publishApp } from './publish.ts'
import { readDescriptor, readFromUrl } from './read-descriptor.ts'
import { describeRegistration, statusOf } from './registration.ts'
import { removeApp } from './remove.ts'
import { submissionRoutes } from './submission-routes.ts'

export function appRoutes(deps: Deps<'store' | 'changes' | 'outbound' | 'hooks' | 'settings'>) {
  const { store } = deps
  const { products } = deps.settings
  return createRouter()
    .openapi(contract.listApps, async (c) => {
      const { apps, next } = await searchApps(store, c.req.valid('query'))
      return c.json({ apps: apps.map((app) => markIfHidden(app, products)), next }, 200)
    })
    .openapi(contract.listCategories, async (c) =>
      c.json({ categories: await largestCategories(store) }, 200),
    )
    .openapi(contract.getApp, async (c) => {
      const { key } = c.req.valid('param')
      if (await isBlocked(store, key))
        throw new OrielError('not-found', describeBlock(key), { isBlocked: true })
      return c.json(markIfHidden(await getApp(store, key), products), 200)
    })
    .openapi(contract.getDescription, async (c) => {
      const app = await getApp(store, c.req.valid('param').key)
      const languages = c.req.valid('query').languages.split(',')
      const { text, language } = translate(app, 'description', languages)
      return c.json({ language, nodes: await parseMarkdown(text) }, 200)
    })
    .openapi(contract.registerApp, async (c) => {
      const actor = signedIn(c.var.viewer)
      await requireMayPublish(store, actor)
      const { source, allowLower } = c.req.valid('query')
      const { app, diagnostics } = source
        ? await readFromUrl(deps, source)
        : await readDescriptor(deps, new Uint8Array(await c.req.arrayBuffer()))
      const published = await publishApp(deps, app, actor, { allowLower })
      const registration = await describeRegistration(store, published, diagnostics)
      return c.json(registration, statusOf(registration))
    })
    .openapi(contract.removeApp, async (c) => {
      await removeApp(deps, c.req.valid('param').key, signedIn(c.var.viewer))
      return c.body(null, 204)
    })
    .route('/', submissionRoutes(deps))
}
