import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Hono, MiddlewareHandler } from 'hono'
import { readProduct } from '../formats/index.ts'
import type { Product } from '../model/product.ts'
import type { DeclaredResource } from '../model/resource.ts'
import { embedKey } from '../server/auth/embedders/keys.ts'
import type { Deps } from '../server/core/deps.ts'
import type { Settings } from '../server/core/settings.ts'
import { PACKAGE_ROOT } from '../server/lib/package-root.ts'
import { findFile, sendFile } from './static-site.ts'

const KEY = 'desk'
const HOSTNAME = 'desk.localhost'
const DECLARATION = join(PACKAGE_ROOT, 'examples/desk/oriel-product.json')
const BUILD = join(PACKAGE_ROOT, 'dist/desk')

export const SUPPORT_INBOX: DeclaredResource = { kind: 'inbox', name: 'support' }

const originBeside = (host: string) => new URL(`http://${HOSTNAME}:${new URL(host).port}`).origin

/** Adds the helpdesk's declaration, unless one of the user's own has its key. */
export function withHelpdesk(products: Product[], host: string): Product[] {
  if (products.some(({ key }) => key === KEY)) return products
  const { product, diagnostics } = readProduct(readFileSync(DECLARATION))
  if (!product) throw new Error(`${DECLARATION} is invalid: ${JSON.stringify(diagnostics)}`)
  return [...products, { ...product, origins: [originBeside(host)] }]
}

/** The helpdesk's origin. Undefined if the user's own declaration is for some other site. */
export function helpdeskOrigin({ origin: host, products }: Settings): string | undefined {
  const origin = originBeside(host)
  return products.find(({ key }) => key === KEY)?.origins.includes(origin) ? origin : undefined
}

/** Serves the helpdesk's pages and its API, which is loaded at its first request. */
export const helpdeskSite =
  (dataDir: string) =>
  ({ store, settings }: Deps<'store' | 'settings'>): MiddlewareHandler => {
    const origin = helpdeskOrigin(settings)
    let api: Promise<Hono> | undefined

    async function startApi(origin: string): Promise<Hono> {
      const source = pathToFileURL(join(BUILD, 'api.js'))
      const { createApi } = await import(/* @vite-ignore */ source.href)
      return createApi({
        origin,
        orielOrigin: settings.origin,
        embedKey: await embedKey(store, origin),
        folder: join(dataDir, KEY),
      })
    }

    return async (c, next) => {
      const { hostname, pathname } = new URL(c.req.url)
      if (hostname !== HOSTNAME) return next()
      if (!origin)
        return c.text(`Your own --product with the key "${KEY}" has replaced this helpdesk.`, 404)
      if (pathname.startsWith('/api/')) {
        api ??= startApi(origin)
        return (await api).fetch(c.req.raw)
      }
      const file = await findFile(
        join(BUILD, 'web'),
        pathname.startsWith('/assets/') ? pathname : '/',
      )
      return sendFile(c, file, new URL(settings.origin))
    }
  }
