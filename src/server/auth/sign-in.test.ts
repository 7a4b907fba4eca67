import { once } from 'node:events'
import { createServer } from 'node:http'
import Provider from 'oidc-provider'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../../test-support/api.ts'
import { scratchFolder } from '../../../test-support/folders.ts'
import { startRegistry } from '../start.ts'

async function start(signIn) {
  const dataDir = scratchFolder(onTestFinished)
  const registry = await startRegistry({
    port: 0,
    dataDir,
    inMemory: true,
    operator: 'admin',
    signIn,
  })
  onTestFinished(registry.close)
  return registry.url
}

describe('OpenID Connect', () => {
  async function startWithProvider() {
    const server = createServer()
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => server.close().closeAllConnections())
    const issuer = `http://127.0.0.1:${server.address().port}`
    const client = { clientId: 'oriel', clientSecret: 'secret' }
    const url = await start({
      kind: 'oidc',
      issuer,
      ...client,
      usernameClaim: 'preferred_username',
    })

    const names = {}
    const redirect_uris = [`${url}/-/sign-in/oidc/callback`]
    const provider = new Provider(issuer, {
      clients: [{ client_id: 'oriel', client_secret: 'secret', redirect_uris }],
      claims: { profile: ['preferred_username'] },
      findAccount: (_, sub) => ({
        accountId: sub,
        claims: () => ({ sub, preferred_username: names[sub] }),
      }),
    })
    server.on('request', provider.callback())

    /** Walks the redirects and the provider's two forms, as a fresh browser would. */
    async function signIn(login, name, next = '/somewhere') {
      names[login] = name
      const jar = new Map()
      const cookie = () => [...jar.values()].join('; ')
      let address = new URL(`/-/sign-in/oidc?next=${encodeURIComponent(next)}`, url)
      let body: URLSearchParams | undefined
      while (address.origin !== url || address.pathname.includes('/oidc')) {
        const options = { method: body ? 'POST' : 'GET', body, headers: { cookie: cookie() } }
        const response = await fetch(address, { ...options, redirect: 'manual' })
        for (const set of response.headers.getSetCookie())
          jar.set(set.split('=')[0], set.split(';')[0])
        const prompt = /name="prompt" value="(\w+)"/.exec(await response.text())?.[1]
        body = prompt && new URLSearchParams({ prompt, login, password: 'any' })
        if (!prompt) address = new URL(response.headers.get('location') ?? '/', address)
        expect([url, issuer]).toContain(address.origin)
      }
      const { viewer } = (await createCaller(url, { cookie: cookie() }).get('/session')).body
      return { viewer, path: address.pathname, failure: address.searchParams.get('failure') }
    }
    return { url, server, signIn }
  }

  test('an account follows its subject, and its name cannot be taken over', async () => {
    const { signIn } = await startWithProvider()
    const admin = { username: 'admin', isOperator: true }
    expect(await signIn('1', 'admin')).toMatchObject({ viewer: admin, path: '/somewhere' })
    expect(await signIn('1', 'renamed', '//elsewhere.example/a')).toMatchObject({
      viewer: admin,
      path: '/',
    })
    expect(await signIn('2', 'admin')).toMatchObject({ viewer: null, failure: 'name-taken' })
    expect(await signIn('3', '../api')).toMatchObject({ viewer: null, failure: 'bad-name' })
  })

  test('a callback that nobody began, and a provider that is down, sign nobody in', async () => {
    const { url, server } = await startWithProvider()

    const endOf = async (path) => (await createCaller(url).fetch(path)).headers.get('location')
    server
      .removeAllListeners('request')
      .on('request', (_, response) => response.writeHead(503).end())

    expect(await endOf('/-/sign-in/oidc/callback?code=a&state=b')).toContain('failure=expired')
    expect(await endOf('/-/sign-in/oidc')).toContain('failure=provider')
  })
})

describe('a reverse proxy', () => {
  const behind = (range) => start({ kind: 'proxy', header: 'X-User', ranges: [range] })

  test('names the user, whose writes still need the host’s origin', async () => {
    const url = await behind('127.0.0.0/8')
    const caller = createCaller(url, { 'x-user': 'reader' })
    expect((await caller.get('/session')).body.viewer).toEqual({
      username: 'reader',
      isOperator: false,
    })
    expect((await caller.post('/tokens', { name: 'a' })).status).toBe(403)
    expect((await caller.post('/tokens', { name: 'a' }, { origin: url })).status).toBe(201)
    expect((await caller.get('/session', { 'x-user': 'api' })).status).toBe(403)
  })

  test('is believed only from its own addresses', async () => {
    const url = await behind('127.0.0.2/32')
    expect((await createCaller(url, { 'x-user': 'admin' }).get('/session')).body.viewer).toBeNull()
  })
})
