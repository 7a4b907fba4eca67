import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'

// A developer's own proxy could not reach these sites, and must not get the tests' traffic.
for (const name of Object.keys(process.env)) {
  if (/^(https?|all|no)_proxy$/i.test(name)) delete process.env[name]
}

const TYPES = {
  js: 'text/javascript',
  css: 'text/css',
  json: 'application/json',
  svg: 'image/svg+xml',
}

/**
 * A web server on loopback that stands in for apps' own. Every `NAME.localhost` is a site of its
 * own. An answer is a body, `{ status, headers, body }`, or a function that gives one of those.
 */
export async function startSites(onEnd) {
  const answers = new Map()
  const requests = []
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, `http://${request.headers.host}`)
    const seen = {
      url: url.href,
      method: request.method,
      headers: request.headers,
      body: await text(request).catch(() => ''),
    }
    requests.push(seen)
    const planned = answers.get(url.origin + url.pathname) ?? { status: 404 }
    const answer = typeof planned === 'function' ? await planned(seen) : planned
    const {
      status = 200,
      headers = {},
      body = '',
    } = typeof answer === 'string' ? { body: answer } : answer
    const type = TYPES[url.pathname.split('.').pop()] ?? 'text/html; charset=utf-8'
    response
      .writeHead(status, { 'content-type': type, 'cache-control': 'no-store', ...headers })
      .end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onEnd(() => server.close().closeAllConnections())
  const { port } = server.address()

  return {
    port,
    origin: (name) => `http://${name}.localhost:${port}`,
    /** Plans the answer for `NAME/path`, and gives its URL. */
    serve(nameAndPath, answer) {
      const url = `http://${nameAndPath.replace('/', `.localhost:${port}/`)}`
      answers.set(url, answer)
      return url
    },
    /** The requests whose URL starts with `prefix`. */
    requests: (prefix = '') => requests.filter(({ url }) => url.startsWith(prefix)),
  }
}

/** Holds answers back: `gate.hold(answer)` is sent only after `gate.open()`. */
export function createGate() {
  let open = () => {}
  const opened = new Promise((resolve) => {
    open = resolve
  })
  return { open, opened, hold: (answer) => () => opened.then(() => answer) }
}
