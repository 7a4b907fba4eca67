import { readFile, stat } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { serveStatic } from '@hono/node-server/serve-static'
import type { Context } from 'hono'
import { html } from 'hono/html'
import { OrielError } from '../../../model/error.ts'
import { splitVersion } from '../../../model/package-paths.ts'
import type { Deps } from '../../core/deps.ts'
import { describeFailure, ignoreNotFound } from '../../core/problem.ts'
import { decodeHtml } from '../../lib/decode-text.ts'
import { matchesEtag } from '../../lib/http/etag.ts'
import { mayBeRoute, routedModules, wantsPage, withBase } from '../../lib/http/route-page.ts'
import { MB } from '../archive/limits.ts'
import { frameAncestorsFor } from '../intents/intents.ts'
import { packageFilesFolder } from '../records/package-store.ts'
import {
  fileAt,
  filesShownByHost,
  matchRoute,
  type RouteMatch,
  safeSegmentsOf,
} from '../urls/routing.ts'
import { sendBuiltInPage } from './built-in-page.ts'
import { createGate, ENTRY_PATH } from './gate.ts'
import { issueSecret } from './secrets.ts'
import type { Site } from './sites.ts'
import { createVersionChooser } from './versions.ts'

const MAX_INDEX_BYTES = 5 * MB
const HASHED_NAME = /\.[\da-f]{10,}\./i
const SDK_PATH = '/-/sdk/v1.js'

/** Fills in an index page's variables. `token` is empty for a page that gets no token. */
export type FillIndex = (page: string, site: Site, token: string, c: Context) => string

const notFound = () => new OrielError('not-found', 'The app has nothing at this address.')

/** Answers every request to a package's hostname. */
export function createSiteServer(deps: Deps<'store' | 'settings'>, fillIndex: FillIndex) {
  const { store, settings } = deps
  const gate = createGate(deps)
  const versions = createVersionChooser(deps)

  async function serve(c: Context, name: string): Promise<Response> {
    const { pathname } = new URL(c.req.url)
    const { path } = splitVersion(pathname)
    const site = await versions.choose(c, name, (version) => hasFile(version, path))
    if (!site) throw new OrielError('not-found', 'No app is ready at this address.')
    if (pathname === ENTRY_PATH) return gate.enter(c, site)
    if (pathname === SDK_PATH) return c.redirect(`${settings.origin}/sdk/v1.js`)
    if (!['GET', 'HEAD'].includes(c.req.method)) return c.body(null, 405, { allow: 'GET, HEAD' })

    const routePage = mayBeRoute(c) ? await findRoutePage(site, path) : undefined
    const match = matchPath(site, safeSegmentsOf(routePage ?? path))
    if (!match) throw notFound()
    const isPage = match.isIndex || /\.html?$/i.test(match.file)
    const detour = isPage && (await versions.openPage(c, site))
    if (detour) return detour
    const grant = match.isPublic ? undefined : await gate.findGrant(c, site)
    if (!match.isPublic && !grant) return gate.challenge(c, site)
    const { file, size } = await findFile(packageFilesFolder(settings, site.packageId), match.file)
    await setCrossOriginHeaders(c, site, match)
    if (!match.isIndex && !routePage) return sendAsset(c, file, site, match)

    if (size > MAX_INDEX_BYTES)
      throw new OrielError('too-large', `An index is limited to ${MAX_INDEX_BYTES / MB} MB.`)
    const token = grant && site.ownerId ? await issueSecret(store, 'token', grant) : ''
    let page = decodeHtml(await readFile(file))
    if (match.isIndex) page = fillIndex(page, site, token, c)
    if (routePage) page = withBase(page, `/-/${site.packageId}${routePage}`)
    return c.html(page, 200, { 'cache-control': 'private, no-store' })
  }

  function matchPath(site: Site, names: string[] | undefined): RouteMatch | undefined {
    const file = names?.join('/') ?? ''
    if (!site.ownerId && filesShownByHost(site.app).includes(file))
      return { file, isIndex: false, isPublic: true }
    return names && matchRoute(site.app, names)
  }

  async function hasFile(site: Site, path: string): Promise<boolean> {
    const match = matchPath(site, safeSegmentsOf(path))
    const folder = packageFilesFolder(settings, site.packageId)
    return !!match && !!(await findFile(folder, match.file).catch(ignoreNotFound))
  }

  /** The path of the page that answers for a catalog app's route. Undefined if `path` is a file's. */
  async function findRoutePage(site: Site, path: string): Promise<string | undefined> {
    if (site.ownerId || !safeSegmentsOf(path) || (await hasFile(site, path))) return undefined
    for (const { url } of routedModules(site.app)) {
      const page = fileAt(url) === undefined ? '' : new URL(url, 'http://package/').pathname
      if (page && (await hasFile(site, page))) return page
    }
    return undefined
  }

  /** Sets which other origins may frame or load the file. */
  async function setCrossOriginHeaders(c: Context, { ownerId }: Site, { isPublic }: RouteMatch) {
    if (isPublic) return c.header('access-control-allow-origin', '*')
    const others = ownerId
      ? await frameAncestorsFor(deps, ownerId, c.req.query('intent'))
      : settings.embedOrigins
    const ancestors = ["'self'", settings.origin, ...others]
    c.header('content-security-policy', `frame-ancestors ${ancestors.join(' ')}`)
    c.header('cross-origin-resource-policy', 'same-origin')
  }

  return async (c: Context, name: string): Promise<Response> => {
    c.header('x-content-type-options', 'nosniff')
    c.header('referrer-policy', 'same-origin')
    // Packages may be same-site with each other, so this header disables `document.domain`.
    c.header('origin-agent-cluster', '?1')
    c.header('cache-control', 'no-store')
    return serve(c, name).catch((error) => {
      const { status, message } = describeFailure(error, c)
      if (!wantsPage(c)) return c.text(message, status)
      return sendBuiltInPage(c, message, html`<h1>${message}</h1>`, status)
    })
  }
}

/** Also tries the decomposed form of a name, in which a Mac stores accented letters. */
async function findFile(folder: string, path: string) {
  for (const spelling of new Set([path, path.normalize('NFD')])) {
    const file = join(folder, spelling)
    const found = await stat(file).catch(() => undefined)
    if (found?.isFile()) return { file, size: found.size }
  }
  throw notFound()
}

async function sendAsset(c: Context, file: string, site: Site, { isPublic }: RouteMatch) {
  const freshness = HASHED_NAME.test(basename(file)) ? 'max-age=31536000, immutable' : 'no-cache'
  const etag = `W/"${site.packageId}"`
  c.header('cache-control', `${isPublic ? 'public' : 'private'}, ${freshness}`)
  c.header('etag', etag)
  if (matchesEtag(c, etag)) return c.body(null, 304)
  return sendFile(c, file)
}

/** Streams a file, or the range of it that is asked for. */
export async function sendFile(c: Context, path: string): Promise<Response> {
  const response = await serveStatic({ path })(c, async () => {})
  if (!response) throw notFound()
  return response
}
