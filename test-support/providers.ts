import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { exportJWK, generateKeyPair, SignJWT } from 'jose'
import { createCaller } from './api.ts'

export const CLIENT = { clientId: 'oriel-1.apps_example', clientSecret: 'GOCSPX-a_b.c~d' }

/** An HTTP server on a free port of loopback. */
export async function listenOnLoopback(onEnd) {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onEnd(() => server.close().closeAllConnections())
  return { server, origin: `http://127.0.0.1:${server.address().port}` }
}

export async function newKey(kid = randomUUID()) {
  const { privateKey, publicKey } = await generateKeyPair('ES256')
  return { kid, privateKey, jwk: { ...(await exportJWK(publicKey)), kid } }
}

/**
 * A provider that signs in its `person` without asking, and whose habits a test may change at any
 * time. Like Gitea and Google, it compares Basic credentials without decoding them.
 */
export async function startMockProvider(onEnd) {
  const { server, origin } = await listenOnLoopback(onEnd)
  const codes = new Map()
  const mock = {
    origin,
    issuer: origin,
    key: await newKey(),
    /** The ID token's claims, over the usual ones. */
    person: {},
    userInfo: {},
    metadata: {},
    callback: {},
    tokens: {},
    /** By the last segment of a path, `[status, body, headers]` in place of the usual answer. */
    faults: {},
    accepts: ({ basic }) => basic === `${CLIENT.clientId}:${CLIENT.clientSecret}`,
    sign: (jwt) =>
      jwt.setProtectedHeader({ alg: 'ES256', kid: mock.key.kid }).sign(mock.key.privateKey),
    tokenRequests: [],
  }

  const routes = {
    'openid-configuration': () => [
      200,
      {
        issuer: mock.issuer,
        authorization_endpoint: `${origin}/authorize`,
        token_endpoint: `${origin}/token`,
        userinfo_endpoint: `${origin}/userinfo`,
        jwks_uri: `${origin}/keys`,
        id_token_signing_alg_values_supported: ['ES256', 'HS256'],
        ...mock.metadata,
      },
    ],
    keys: () => [200, { keys: [mock.key.jwk] }],
    userinfo: () => [200, { sub: mock.person.sub, ...mock.userInfo }],
    authorize({ state, nonce, redirect_uri }) {
      const code = randomUUID()
      codes.set(code, nonce)
      const query = new URLSearchParams({ code, state, ...mock.callback })
      return [302, {}, { location: `${redirect_uri}?${query}` }]
    },
    async token(form, { authorization = '' }) {
      const request = { ...form, basic: atob(authorization.slice('Basic '.length)) }
      mock.tokenRequests.push(request)
      if (!mock.accepts(request)) {
        const refusal = { error: 'invalid_client', error_description: 'No such client' }
        return [401, refusal, { 'www-authenticate': 'Basic realm="mock"' }]
      }
      const iat = Math.floor(Date.now() / 1000)
      const usual = { iss: mock.issuer, aud: CLIENT.clientId, iat, exp: iat + 60 }
      const jwt = new SignJWT({ ...usual, nonce: codes.get(form.code), ...mock.person })
      const id_token = await mock.sign(jwt)
      return [200, { id_token, access_token: 'access', token_type: 'Bearer', ...mock.tokens }]
    },
  }

  server.on('request', async (request, response) => {
    const { pathname, search } = new URL(request.url, origin)
    const name = pathname.split('/').at(-1)
    const fields = Object.fromEntries(new URLSearchParams(search || (await text(request))))
    const [status, body, headers] = mock.faults[name] ??
      (await routes[name]?.(fields, request.headers)) ?? [404, {}]
    response.writeHead(status, { 'content-type': 'application/json', ...headers })
    response.end(JSON.stringify(body))
  })
  return Object.assign(mock, { stop: () => server.close().closeAllConnections() })
}

/**
 * Signs in at `url` as a fresh browser would. `fillIn` gets each page of the provider, and gives
 * the form to submit as `{ action, fields }`.
 */
export async function signInThrough(url, { fillIn, next = '/somewhere' } = {}) {
  const jar = new Map()
  const cookie = () => [...jar.values()].join('; ')
  let address = new URL(`/-/sign-in/oidc?next=${encodeURIComponent(next)}`, url)
  let body: URLSearchParams | undefined
  for (let steps = 0; address.origin !== url || address.pathname.includes('/oidc'); steps += 1) {
    if (steps > 20 || !['localhost', '127.0.0.1'].includes(address.hostname))
      throw new Error(`The sign-in went astray, at ${address}`)
    const options = { method: body ? 'POST' : 'GET', body, headers: { cookie: cookie() } }
    const response = await fetch(address, { ...options, redirect: 'manual' })
    for (const set of response.headers.getSetCookie()) jar.set(set.split('=')[0], set.split(';')[0])
    const page = await response.text()
    const location = response.headers.get('location')
    const form = location ? undefined : fillIn(page)
    body = form && new URLSearchParams(form.fields)
    address = new URL(location ?? form.action ?? '', address)
  }
  const caller = createCaller(url, { cookie: cookie(), origin: url })
  return {
    caller,
    viewer: (await caller.get('/session')).body.viewer,
    path: address.pathname,
    failure: address.searchParams.get('failure'),
    ...(await caller.get('/session/refusal')).body,
  }
}
