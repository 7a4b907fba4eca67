import * as contract from '../../api/contract/apps.ts'
import { translate } from '../../model/translate.ts'
import { signedIn } from '../auth/identify.ts'
import { createRouter } from '../http/router.ts'
import { parseMarkdown } from '../markdown/parse.ts'
import type { Services } from '../services.ts'
import { getApp } from './catalog.ts'
import { removeApp } from './publish.ts'
import { registerDescriptor, registerFromUrl } from './register.ts'
import { largestCategories, searchApps } from './search.ts'

export function appRoutes(
  services: Services<'store' | 'changes' | 'outbound' | 'hooks' | 'settings'>,
) {
  const { store } = services
  return createRouter()
    .openapi(contract.listApps, async (c) =>
      c.json(await searchApps(store, c.req.valid('query')), 200),
    )
    .openapi(contract.listCategories, async (c) =>
      c.json({ categories: await largestCategories(store) }, 200),
    )
    .openapi(contract.getApp, async (c) =>
      c.json(await getApp(store, c.req.valid('param').key), 200),
    )
    .openapi(contract.getDescription, async (c) => {
      const app = await getApp(store, c.req.valid('param').key)
      const languages = c.req.valid('query').languages.split(',')
      const { text, language } = translate(app, 'description', languages)
      return c.json({ language, nodes: parseMarkdown(text) }, 200)
    })

    .openapi(contract.registerApp, async (c) => {
      const actor = signedIn(c.var.viewer)
      const { source } = c.req.valid('query')
      const { isNew, ...registration } = source
        ? await registerFromUrl(services, source, actor)
        : await registerDescriptor(services, new Uint8Array(await c.req.arrayBuffer()), actor)
      return c.json(registration, isNew ? 201 : 200)
    })
    .openapi(contract.removeApp, async (c) => {
      await removeApp(services, c.req.valid('param').key, signedIn(c.var.viewer))
      return c.body(null, 204)
    })
}
