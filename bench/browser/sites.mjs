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
  /** @type {Map<string, { headers: Record<string, string>, body: Buffer }>} */
  const files = new Map()
  const server = createServer((request, response) => {
    const file = files.get(`http://${request.headers.host}${request.url?.split('?')[0]}`)
    response.writeHead(file ? 200 : 404, file?.headers).end(file?.body)
  })
  const port = await listen(server)

  return {
    /**
     * Gives the URL back. One without an extension is a page.
     * @param {string} url
     * @param {string | Buffer} content
     */
    serve(url, content) {
      const { origin, pathname } = new URL(url)
      const type = getMimeType(pathname)
      const headers = {
        'content-type': type ?? 'text/html; charset=utf-8',
        'content-encoding': 'gzip',
        'cache-control': type ? 'max-age=300' : 'no-cache',
      }
      files.set(url, { headers, body: gzipSync(content) })
      network.route(origin, port)
      return url
    },
    close: () => server.close().closeAllConnections(),
  }
}
