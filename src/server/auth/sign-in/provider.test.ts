import Provider from 'oidc-provider'
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../../../test-support/api.ts'
import { captureLog } from '../../../../test-support/log.ts'
import {
  CLIENT,
  listenOnLoopback,
  newKey,
  signInThrough,
} from '../../../../test-support/providers.ts'
import { oidcAt, startSignIn, startWithMock } from '../../../../test-support/sign-in.ts'

const ANN = { viewer: { username: 'ann', isOperator: false }, path: '/somewhere' }
const REFUSED = { viewer: null, failure: 'provider' }
const TENANT = '0a1b2c3d-0000-4000-8000-00000000000a'
const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds

let logged = []
beforeEach(() => {
  logged = captureLog(onTestFinished)
})

describe('client authentication', () => {
  const clientSecret = 'a+b/c=%41 d:e'

  test.each(['client_secret_basic', 'client_secret_post'])(
    'oidc-provider signs in a client that has only %s',
    async (method) => {
      const { server, origin } = await listenOnLoopback(onTestFinished)
      const { url } = await startSignIn(oidcAt(origin, { clientSecret }))
      const client = {
        client_id: CLIENT.clientId,
        client_secret: clientSecret,
        redirect_uris: [`${url}/-/sign-in/oidc/callback`],
        token_endpoint_auth_method: method,
      }
      const provider = new Provider(origin, {
        clients: [client],
        clientAuthMethods: [method],
        claims: { profile: ['preferred_username'] },
        findAccount: (_, sub) => ({
          accountId: sub,
          claims: () => ({ sub, preferred_username: 'ann' }),
        }),
      })
      server.on('request', provider.callback())

      const fillIn = (page) => ({
        fields: {
          prompt: /name="prompt" value="(\w+)"/.exec(page)[1],
          login: '1',
          password: 'any',
        },
      })
      expect(await signInThrough(url, { fillIn })).toMatchObject(ANN)
      const away = await signInThrough(url, { fillIn, next: '//elsewhere.example/a' })
      expect(away).toMatchObject({ ...ANN, path: '/' })
    },
  )

  test('credentials like Google’s are accepted at once by a provider that does not decode them', async () => {
    const { signIn, mock } = await startWithMock()
    expect(await signIn('1', 'ann')).toMatchObject(ANN)
    expect(mock.tokenRequests).toMatchObject([{ code_verifier: expect.any(String) }])
  })

  test.each([
    ['undecoded Basic', ({ basic }) => basic === `${CLIENT.clientId}:${clientSecret}`],
    ['the body', ({ basic, client_secret }) => !basic && client_secret === clientSecret],
  ])('%s is found though discovery does not say so, and then kept', async (_, accepts) => {
    const { signIn, mock } = await startWithMock({ clientSecret })
    Object.assign(mock, { accepts })
    expect(await signIn('1', 'ann')).toMatchObject(ANN)
    mock.tokenRequests = []
    expect(await signIn('1', 'ann')).toMatchObject(ANN)
    expect(mock.tokenRequests).toHaveLength(1)
  })

  test('a wrong secret is named in the log, without the secret', async () => {
    const { signIn } = await startWithMock({ clientSecret: 'mistyped' })
    expect(await signIn('1', 'ann')).toMatchObject({
      ...REFUSED,
      cause: 'It answered “invalid_client: No such client”.',
    })
    expect(logged).toMatchObject([{ error: 'invalid_client', error_description: 'No such client' }])
    expect(logged[0].msg).toContain('--oidc-client-secret')
    expect(JSON.stringify(logged)).not.toContain('mistyped')
  })
})

describe('issuers', () => {
  test.each([
    ['/realms/a/', '/realms/a'],
    ['/realms/a', '/realms/a/'],
    ['/a/.well-known/openid-configuration', '/b'],
    ['/contoso.example/v2.0', `/${TENANT}/v2.0`],
  ])('the flag may say %s where the provider says %s', async (path, stated) => {
    const { signIn, mock } = await startWithMock({ path })
    mock.issuer = mock.origin + stated
    expect(await signIn('1', 'ann')).toMatchObject(ANN)
  })

  test('an account outlasts a slash and Google’s missing scheme, but no other change', async () => {
    const { signIn, mock, store } = await startWithMock()
    await signIn('1', 'ann')
    await store
      .updateTable('logins')
      .set({ issuer: `${mock.issuer}/` })
      .execute()
    for (const iss of [mock.issuer, `${mock.issuer}/`, new URL(mock.issuer).host])
      expect(await signIn('1', 'renamed', { iss })).toMatchObject(ANN)

    expect(await signIn('1', 'ann', { iss: `${mock.issuer}/other` })).toMatchObject(REFUSED)
    expect(logged).toMatchObject([{ claim: 'iss', found: `${mock.issuer}/other` }])
    mock.callback = { iss: `${mock.issuer}/other` }
    expect(await signIn('1', 'ann')).toMatchObject(REFUSED)
  })

  test('each of Entra’s tenants is an issuer of its own', async () => {
    const { signIn, mock } = await startWithMock({ path: '/common/v2.0' })
    mock.issuer = `${mock.origin}/{tenantid}/v2.0`
    const of = (tid) => ({ tid, iss: `${mock.origin}/${tid}/v2.0` })
    expect(await signIn('1', 'ann', of(TENANT))).toMatchObject(ANN)
    expect(await signIn('1', 'ann', of('other'))).toMatchObject({ failure: 'name-taken' })
    expect(await signIn('1', 'ann', { ...of(TENANT), tid: 'other' })).toMatchObject(REFUSED)
  })

  test('a provider that calls itself something else is refused, with what to pass', async () => {
    const { signIn, mock } = await startWithMock({ path: '/realms/a' })
    mock.issuer = `${mock.origin}/realms/b`
    expect(await signIn('1', 'ann')).toMatchObject(REFUSED)
    expect(logged[0].msg).toMatch(/realms\/b.*--oidc-issuer/)
  })
})

describe('the ID token', () => {
  test('is taken from a clock that is minutes off, beside nulls, and after keys rotate', async () => {
    const { signIn, mock } = await startWithMock()
    mock.tokens = { refresh_token: null, scope: ['openid'], expires_in: null }
    for (const claims of [{ nbf: inSeconds(200), iat: inSeconds(200) }, { exp: inSeconds(-200) }])
      expect(await signIn('1', 'ann', claims)).toMatchObject(ANN)
    for (const kid of [mock.key.kid, 'next']) {
      mock.key = await newKey(kid)
      expect(await signIn('1', 'ann')).toMatchObject(ANN)
    }
    mock.sign = (jwt) =>
      jwt.setProtectedHeader({ alg: 'HS256' }).sign(Buffer.from(CLIENT.clientSecret))
    expect(await signIn('1', 'ann')).toMatchObject(ANN)
  })

  test('is refused with the claim or signature that is wrong', async () => {
    const { signIn, mock } = await startWithMock()
    for (const [claims, fault] of [
      [{ exp: inSeconds(-400) }, 'clocks'],
      [{ nbf: inSeconds(400) }, 'clocks'],
      [{ aud: 'another-client' }, '"aud"'],
      [{ nonce: 'replayed' }, '"nonce"'],
      [{ nonce: undefined }, '"nonce"'],
      [{ sub: 'a\0b' }, '"sub"'],
    ]) {
      expect(await signIn('1', 'ann', claims)).toMatchObject(REFUSED)
      expect(logged.at(-1).msg).toContain(fault)
    }
    mock.key.privateKey = (await newKey()).privateKey
    expect(await signIn('1', 'ann')).toMatchObject(REFUSED)
    expect(logged.at(-1).msg).toContain('signature')
  })

  test('needs no PKCE where the provider lacks S256', async () => {
    const { signIn, mock } = await startWithMock()
    mock.metadata = { code_challenge_methods_supported: ['plain'] }
    expect(await signIn('1', 'ann')).toMatchObject(ANN)
    expect(mock.tokenRequests[0]).not.toHaveProperty('code_verifier')
  })
})

describe('failures', () => {
  const said = { error: 'some_error', error_description: 'Some words' }
  const challenge = 'Bearer error="some_error", error_description="Some words"'

  test('every refusal’s error and description reach the log and the page', async () => {
    const { signIn, mock } = await startWithMock()
    for (const [habits, failure] of [
      [{ callback: said }, 'refused'],
      [{ faults: { token: [400, said] } }, 'provider'],
      [{ faults: { token: [200, said] } }, 'provider'],
      [{ faults: { token: [500, said] } }, 'provider'],
      [{ faults: { userinfo: [401, '', { 'www-authenticate': challenge }] } }, 'provider'],
    ]) {
      Object.assign(mock, { callback: {}, faults: {} }, habits)
      const cause = 'It answered “some_error: Some words”.'
      expect(await signIn('1')).toMatchObject({ viewer: null, failure, cause })
      expect(logged.splice(0)).toMatchObject([said])
    }
  })

  test('a provider that is down at the start works once it is up', async () => {
    const { signIn, mock } = await startWithMock()
    mock.faults = { 'openid-configuration': [503, 'Starting'] }
    expect(await signIn('1', 'ann')).toMatchObject(REFUSED)
    expect(logged[0].msg).toContain('status 503')
    mock.faults = {}
    expect(await signIn('1', 'ann')).toMatchObject(ANN)
  })

  test('a provider that is off, and a callback that nobody began, sign nobody in', async () => {
    const { signIn, mock, url } = await startWithMock()
    mock.stop()
    expect(await signIn('1', 'ann')).toMatchObject({ ...REFUSED, cause: 'It cannot be reached.' })
    expect(logged[0].msg).toContain('ECONNREFUSED')
    const { headers } = await createCaller(url).fetch('/-/sign-in/oidc/callback?code=a&state=b')
    expect(headers.get('location')).toContain('failure=expired')
  })
})
