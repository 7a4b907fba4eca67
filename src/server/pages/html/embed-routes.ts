import type { Context } from 'hono'
import { type EmbedQuery, getEmbed } from '../../../api/contract/pages.ts'
import type { WrittenView } from '../../../api/written-view.ts'
import { isConnectApp } from '../../../model/connect-app.ts'
import { readContext, readsContext } from '../../../model/context.ts'
import { OrielError } from '../../../model/error.ts'
import { applyContext } from '../../../model/page-context.ts'
import { type Resource, resourceIn } from '../../../model/resource.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { bearerToken } from '../../core/identify.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { UNTRUSTED_CONTENT_HEADERS } from '../../lib/http/headers.ts'
import { viewPage } from '../modules/view.ts'
import { embedMarkup } from './embed-markup.ts'
import type { WebBuild } from './web-build.ts'

type PageDeps = Deps<'store' | 'forge' | 'settings'>

/** The markup is for another site's page. It holds a token, and must never run on this origin. */
const HEADERS = { ...UNTRUSTED_CONTENT_HEADERS, 'cache-control': 'no-store' }

/** Gives a product's server the markup of an element. `src/embed/boot.ts` explains how it starts. */
export function embedRoutes(deps: PageDeps, web: WebBuild) {
  return createRouter().openapi(getEmbed, async (c) => {
    const query = c.req.valid('query')
    const resource = resourceOf(query)
    const { viewer, token } = embeddedViewer(c)
    const written = query.apps ? undefined : await writeView(deps, resource, viewer, query)
    const scripts = { origin: deps.settings.origin, boot: await web.embedBoot() }
    return c.html(embedMarkup({ ...query, token }, written, scripts), 200, HEADERS)
  })
}

function resourceOf({ kind, resource, repo, profile }: EmbedQuery): Resource {
  const [name, ...others] = [resource, repo, profile].filter(Boolean)
  if (name && others.length === 0) return resourceIn({ kind, resource: name })
  throw new OrielError('invalid-argument', 'Give exactly one of "resource", "repo" and "profile".')
}

/** The element will have only its token, so a cookie counts for nothing here. */
function embeddedViewer(c: Context<Env>): { viewer?: Actor; token?: string } {
  const token = bearerToken(c.req.header('authorization') ?? '')
  if (!token) return {}
  if (c.var.viewer?.embedGrant) return { viewer: c.var.viewer, token }
  throw new OrielError(
    'forbidden',
    'The token is written into the page, so it must be the viewer’s embed token.',
  )
}

async function writeView(
  deps: PageDeps,
  resource: Resource,
  viewer: Actor | undefined,
  query: EmbedQuery,
): Promise<WrittenView> {
  const location = query.location || undefined
  const context = readContext(query.context || {})
  const hasContext = Object.keys(context).length > 0
  // As in the element, only a forge's context goes to the registry.
  const forgeContext = resource.owner && hasContext ? JSON.stringify(context) : undefined
  const view = await viewPage(deps, resource, viewer, { location, context: forgeContext })

  // The page may yet set the context as a property, and a Connect app's URL has yet to be signed.
  const waitsForContext = view.product && !hasContext
  const modules = view.modules.filter(
    (module) => !(waitsForContext && readsContext(module)) && !isConnectApp(module.app),
  )
  // The element tells the page of any fault in its context.
  const page = applyContext({ ...view, modules, resource, context, viewer: viewer?.id }, () => {})
  const urls = Object.fromEntries(page.modules.map(({ id, url }) => [id, url]))
  return { place: { resource, location }, view, urls }
}
