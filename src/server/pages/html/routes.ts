import type { Context, MiddlewareHandler } from 'hono'
import { compress } from 'hono/compress'
import { parseAddress } from '../../../model/address.ts'
import { OrielError } from '../../../model/error.ts'
import { reachesHost } from '../../../model/urls.ts'
import type { Deps } from '../../core/deps.ts'
import { ignoreNotFound } from '../../core/problem.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { describeSession } from '../../core/session.ts'
import { revalidate } from '../../lib/http/etag.ts'
import { viewPage, viewUserApps } from '../modules/view.ts'
import { sendShell } from './document.ts'
import type { WebBuild } from './web-build.ts'

const withHeaders =
  (headers: Record<string, string>): MiddlewareHandler =>
  async (c, next) => {
    await next()
    if (!c.res.ok) return
    for (const [name, value] of Object.entries(headers)) c.header(name, value)
  }

/** Serves the static files of the web build. */
export function fileRoutes(web: WebBuild) {
  const hashed = withHeaders({ 'cache-control': 'public, max-age=31536000, immutable' })
  const shared = withHeaders({
    'cache-control': 'public, max-age=300',
    'access-control-allow-origin': '*',
  })
  const missing = () => {
    throw new OrielError('not-found', 'There is no such file.')
  }
  const sharedPaths = ['/sdk/*', '/embed/*', '/atlassian-connect/*']
  return createRouter()
    .get('/assets/*', hashed, web.files, missing)
    .on('GET', sharedPaths, revalidate, shared, web.files, missing)
}

/** Programs call these, and would take the shell's HTML for an answer. */
const API_PATH = /^\/(api|!api|2\.0|registry|nextcloud|\.well-known)(\/|$)/

/** Serves the shell at every path that no other route has claimed. */
export function pageRoutes(deps: Deps<'store' | 'forge' | 'settings'>, web: WebBuild) {
  const { settings } = deps
  const host = new URL(settings.origin)

  async function sendPage(c: Context<Env>): Promise<Response> {
    const url = new URL(c.req.url)
    if (API_PATH.test(c.req.path)) return c.notFound()
    // Apps are checked against one hostname, so pages must not be used under an alias of it.
    if (url.hostname !== host.hostname && reachesHost(url, host))
      return c.redirect(host.origin + url.pathname + url.search)

    const { viewer } = c.var
    const { resource } = parseAddress(url)
    const [template, userApps, view] = await Promise.all([
      web.template(),
      viewUserApps(deps.store, viewer),
      resource && viewPage(deps, resource, viewer).catch(ignoreNotFound),
    ])
    const data = { session: describeSession(viewer, settings), userApps, view }
    return sendShell(c, template, data, settings.origin, resource && !view ? 404 : 200)
  }

  return createRouter().get('*', compress(), sendPage)
}
