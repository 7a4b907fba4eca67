import { createServer } from 'node:http'
import { gzipSync } from 'node:zlib'
import { getMimeType } from 'hono/utils/mime'
import { listen } from './network.mjs'

/** @typedef {Awaited<ReturnType<typeof startSites>>} Sites */

/**
 * Serves the guests and the peers' hosts from memory, compressed ahead of time.
 * @param {import('./network.mjs').Network} network
 */
export async function startSites(network) {
  /** @type {Map<string, { headers: Record<string, string>, read(): Buffer | Promise<Buffer> }>} */
  const files = new Map()
  const server = createServer(async (request, response) => {
    const file = files.get(`http://${request.headers.host}${request.url?.split('?')[0]}`)
    const body = await file?.read()
    response.writeHead(file ? 200 : 404, file?.headers).end(body)
  })
  const port = await listen(server)

  return {
    /**
     * Gives the URL back. One without an extension is a page.
     * @param {string} url
     * @param {string | Buffer | (() => Promise<string>)} content A function is called for each request.
     */
    serve(url, content) {
      const { origin, pathname } = new URL(url)
      const type = getMimeType(pathname)
      const headers = {
        'content-type': type ?? 'text/html; charset=utf-8',
        'content-encoding': 'gzip',
        'cache-control': type ? 'max-age=300' : 'no-cache',
        'access-control-allow-origin': '*',
      }
      if (typeof content === 'function') {
        files.set(url, { headers, read: async () => gzipSync(await content()) })
      } else {
        const body = gzipSync(content)
        files.set(url, { headers, read: () => body })
      }
      network.route(origin, port)
      return url
    },
    close: () => server.close().closeAllConnections(),
  }
}
