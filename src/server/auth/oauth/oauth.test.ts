import * as client from 'openid-client'
import { expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../../../test-support/api.ts'
import { startEmptyRegistry, tabApp } from '../../../../test-support/registry.ts'

const CALLBACK = 'https://my-app.example/callback'
const VAULT = '/repos/maintainer/vault'
const invalidGrant = { error: 'invalid_grant' }

async function start(permissions = ['repo:read']) {
  const registry = await startEmptyRegistry(onTestFinished)
  const { url, maintainer, contributor } = registry
  await contributor.post('/apps', tabApp('my-app', { permissions }))
  await contributor.patch('/apps/my-app/credentials', { redirectUris: [CALLBACK] })
  const { clientSecret } = (await contributor.post('/apps/my-app/credentials/client-secret')).body
  const discover = (authentication) =>
    client.discovery(new URL(url), 'my-app', undefined, authentication, {
      algorithm: 'oauth2',
      execute: [client.allowInsecureRequests],
    })
  const config = await discover(client.ClientSecretBasic(clientSecret))
  const verifier = client.randomPKCECodeVerifier()

  /** Does what the consent page does, and gives its answer. */
  async function ask(isAllowed?, overrides = {}, user = maintainer) {
    const { search } = client.buildAuthorizationUrl(config, {
      redirect_uri: CALLBACK,
      scope: 'account repository',
      state: 'a & b',
      code_challenge: await client.calculatePKCECodeChallenge(verifier),
      code_challenge_method: 'S256',
      ...overrides,
    })
    return (await user.post('/me/authorizations', { request: search, isAllowed })).body
  }
  const redeem = ({ redirect }, { pkceCodeVerifier = verifier, using = config } = {}) =>
    client.authorizationCodeGrant(using, new URL(redirect), {
      pkceCodeVerifier,
      expectedState: 'a & b',
    })
  const holding = (tokens) => createCaller(url, { authorization: `Bearer ${tokens.access_token}` })
  const statusOf = async (tokens, path = '/!api/1.0/user') =>
    (await holding(tokens).fetch(path)).status

  return { ...registry, config, clientSecret, discover, ask, redeem, holding, statusOf }
}

test('an app learns the user and their privileges, and secrets are stored hashed', async () => {
  const { ask, redeem, holding, maintainer, deps, clientSecret } = await start()
  expect((await ask()).consent).toMatchObject({ app: { publisher: 'contributor' } })
  const tokens = await redeem(await ask(true))
  const get = async (path) => (await holding(tokens).fetch(`/!api/1.0${path}`)).json()

  expect((await get('/user')).user.username).toBe('maintainer')
  expect(await get('/privileges/contributor/field-notes')).toMatchObject([{ privilege: 'read' }])
  expect(await get('/privileges/maintainer/vault')).toMatchObject({ status: 404 })
  await maintainer.put(`${VAULT}/apps/my-app`)
  expect(await get('/privileges/maintainer/vault')).toMatchObject([{ privilege: 'admin' }])
  expect((await ask()).redirect).toContain('code=')

  const tables = ['oauthTokens', 'appCredentials'].map((table) =>
    deps.store.selectFrom(table).selectAll().execute(),
  )
  const stored = JSON.stringify(await Promise.all(tables))
  for (const secret of [tokens.access_token, tokens.refresh_token, clientSecret]) {
    expect(stored).not.toContain(secret)
  }
})

test('a token is held to its scopes, the user’s rights, and reading', async () => {
  const { ask, redeem, holding, maintainer, contributor } = await start()
  await maintainer.put(`${VAULT}/apps/my-app`)
  const full = holding(await redeem(await ask(true)))
  const narrow = holding(await redeem(await ask(true, { scope: 'account' })))
  const outsider = holding(await redeem(await ask(true, {}, contributor)))

  expect((await full.get(`${VAULT}/commits`)).status).toBe(200)
  expect((await narrow.get(VAULT)).body.detail).toContain('lacks the scope "repository"')
  expect((await outsider.get(VAULT)).status).toBe(404)
  expect((await full.post('/tokens', { name: 'x' })).status).toBe(403)
  expect((await full.put('/repos/maintainer/atlas/apps/my-app')).status).toBe(403)
  expect((await full.fetch('/maintainer/vault/info/refs?service=git-upload-pack')).status).toBe(200)
  expect((await full.fetch('/maintainer/vault/info/refs?service=git-receive-pack')).status).toBe(
    403,
  )
})

test.each([
  [['repo:read'], 200],
  [[], 404],
])('in its own name, an app with %j gets %i where it is enabled', async (permissions, status) => {
  const { config, statusOf, maintainer } = await start(permissions)
  const tokens = await client.clientCredentialsGrant(config)
  const readme = '/maintainer/vault/raw/HEAD/README.md'

  expect([await statusOf(tokens, readme), await statusOf(tokens)]).toEqual([404, 403])
  await maintainer.put(`${VAULT}/apps/my-app`)
  expect(await statusOf(tokens, readme)).toBe(status)
  await maintainer.delete(`${VAULT}/apps/my-app`)
  expect(await statusOf(tokens, readme)).toBe(404)
})

test('a wrong verifier, a missing or wrong secret and a replayed code are refused', async () => {
  const { ask, redeem, discover, statusOf } = await start()
  const pkceCodeVerifier = client.randomPKCECodeVerifier()
  await expect(redeem(await ask(true), { pkceCodeVerifier })).rejects.toMatchObject(invalidGrant)

  const step = await ask()
  for (const authentication of [client.None(), client.ClientSecretPost('wrong')]) {
    const using = await discover(authentication)
    await expect(redeem(step, { using })).rejects.toMatchObject({ error: 'invalid_client' })
  }
  const tokens = await redeem(step)
  await expect(redeem(step)).rejects.toMatchObject(invalidGrant)
  expect(await statusOf(tokens)).toBe(401)
})

test('refresh tokens rotate, and reusing one ends its successors', async () => {
  const { ask, redeem, config, statusOf } = await start()
  const first = await redeem(await ask(true))
  const second = await client.refreshTokenGrant(config, first.refresh_token)
  expect(await statusOf(second)).toBe(200)

  for (const { refresh_token } of [first, second]) {
    await expect(client.refreshTokenGrant(config, refresh_token)).rejects.toMatchObject(
      invalidGrant,
    )
  }
  expect(await statusOf(second)).toBe(401)
})

test('a narrower refresh narrows only the access token', async () => {
  const { ask, redeem, config, statusOf } = await start()
  const refresh = ({ refresh_token }, scope) =>
    client.refreshTokenGrant(config, refresh_token, { scope })
  const narrow = await refresh(await redeem(await ask(true)), 'repository')
  expect([narrow.scope, await statusOf(narrow)]).toEqual(['repository', 403])

  await expect(refresh(narrow, 'account admin')).rejects.toMatchObject({ error: 'invalid_scope' })
  const whole = await refresh(narrow, '')
  expect([whole.scope, await statusOf(whole)]).toEqual(['account repository', 200])
})

test('a refresh that fails on our side leaves the refresh token usable', async () => {
  const { ask, redeem, config, statusOf, deps } = await start()
  const { refresh_token } = await redeem(await ask(true))
  const { schema } = deps.store
  await schema.createIndex('full').unique().on('oauthTokens').columns(['kind', 'family']).execute()
  await expect(client.refreshTokenGrant(config, refresh_token)).rejects.toMatchObject({
    cause: { status: 500 },
  })

  await schema.dropIndex('full').execute()
  expect(await statusOf(await client.refreshTokenGrant(config, refresh_token))).toBe(200)
})

test('repeated and missing parameters are refused, and a redirect URI keeps its query', async () => {
  const { url, clientSecret, maintainer, contributor } = await start()
  const post = async (path, form) => {
    const body = new URLSearchParams(`client_id=my-app&client_secret=${clientSecret}&${form}`)
    return (await fetch(`${url}/site/oauth2/${path}`, { method: 'POST', body })).json()
  }
  const invalid = { error: 'invalid_request' }
  const twice = 'grant_type=client_credentials&scope=account&scope=repository'
  expect(await post('access_token', twice)).toMatchObject(invalid)
  expect(await post('revoke', 'token=')).toMatchObject(invalid)

  const redirectUri = `${CALLBACK}?from=a%20b&flag`
  await contributor.patch('/apps/my-app/credentials', { redirectUris: [redirectUri] })
  const verifier = client.randomPKCECodeVerifier()
  const pkce = `code_challenge=${await client.calculatePKCECodeChallenge(verifier)}&code_challenge_method=S256`
  const ask = async (query) => {
    const request = `client_id=my-app&${pkce}&${query}`
    return (await maintainer.post('/me/authorizations', { request, isAllowed: true })).body.redirect
  }
  for (const query of ['', 'response_type=code&scope=account&scope=repository'])
    expect(await ask(query)).toContain(`${redirectUri}&error=invalid_request`)
  const code = new URL(await ask('response_type=code')).searchParams.get('code')
  expect(
    await post(
      'access_token',
      `grant_type=authorization_code&code=${code}&code_verifier=${verifier}`,
    ),
  ).toMatchObject({ scope: 'account' })
})

test('a token ends when it expires, or when the app or the user revokes it', async () => {
  const { ask, redeem, config, statusOf, maintainer, deps } = await start()
  const expired = await redeem(await ask(true))
  await deps.store.updateTable('oauthTokens').set({ expiresAt: '2000' }).execute()
  const [byApp, byUser] = [await redeem(await ask()), await redeem(await ask())]
  await client.tokenRevocation(config, byApp.refresh_token)
  expect(await Promise.all([expired, byApp, byUser].map((each) => statusOf(each)))).toEqual([
    401, 401, 200,
  ])

  expect((await maintainer.get('/me/authorizations')).body.grants).toMatchObject([
    { key: 'my-app' },
  ])
  await maintainer.delete('/me/authorizations/my-app')
  expect(await statusOf(byUser)).toBe(401)
  expect((await ask()).consent).toBeDefined()
})

test('only an exact redirect URI is followed, and other faults go back to the app', async () => {
  const { ask, contributor } = await start()
  for (const redirect_uri of [`${CALLBACK}/`, `${CALLBACK}?a`, CALLBACK.toUpperCase(), '']) {
    expect(await ask(true, { redirect_uri })).toMatchObject({ status: 400 })
  }
  expect((await ask(false)).redirect).toContain('error=access_denied')
  expect((await ask(true, { code_challenge_method: 'plain' })).redirect).toContain('PKCE')
  expect((await ask(true, { scope: 'admin' })).redirect).toContain('error=invalid_scope')

  for (const uri of ['javascript:alert(1)', 'http://my-app.example/', `${CALLBACK}#a`]) {
    const { status } = await contributor.patch('/apps/my-app/credentials', { redirectUris: [uri] })
    expect(status).toBe(400)
  }
})

test('a publisher who is disabled, or whose key is handed on, reads nothing through the app', async () => {
  const { config, maintainer, statusOf } = await start()
  await maintainer.put(`${VAULT}/apps/my-app`)
  const tokens = await client.clientCredentialsGrant(config)
  const read = () => statusOf(tokens, `/api/v1${VAULT}/commits`)

  await maintainer.patch('/admin/users/contributor', { disabled: true })
  expect(await read()).toBe(403)
  await maintainer.patch('/admin/users/contributor', { disabled: false })
  expect(await read()).toBe(200)
  await maintainer.patch('/admin/apps/my-app', { publisher: 'maintainer' })
  expect(await read()).toBe(401)
})
