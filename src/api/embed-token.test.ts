import { afterEach, expect, test, vi } from 'vitest'
import { sendWithToken, viewerOfToken } from './embed-token.ts'

afterEach(() => {
  vi.unstubAllGlobals()
  vi.useRealTimers()
})

const FRESH = 'a.fresh.token'
const EXPIRED = 'an.expired.token'

/** Stubs a registry that refuses an expired and a forged token, and records the tokens sent. */
function connect(holder) {
  const sent = []
  vi.stubGlobal('fetch', async (_, { headers }) => {
    const token = headers.authorization?.replace('Bearer ', '')
    const code = { [EXPIRED]: 'token-expired', forged: 'unauthenticated' }[token]
    sent.push(token)
    return Response.json({ code }, { status: code ? 401 : 200 })
  })
  const send = sendWithToken('', () => holder)
  return { sent, call: () => send('GET', '/me/assets') }
}

test('calls anonymously if there is no token and no way to get one', async () => {
  const { sent, call } = connect({ token: null })
  await call()
  expect(sent).toEqual([undefined])
})

test.each([
  [null, [FRESH, FRESH]],
  [EXPIRED, [EXPIRED, EXPIRED, FRESH, FRESH]],
])('two calls with the token %s share one renewal', async (token, expected) => {
  const holder = { token, renewToken: vi.fn(async () => FRESH) }
  const { sent, call } = connect(holder)
  await Promise.all([call(), call()])
  expect(sent).toEqual(expected)
  expect(holder.renewToken).toHaveBeenCalledOnce()
  expect(holder.token).toBe(FRESH)
})

test.each([
  ['a token that cannot be renewed', { token: EXPIRED }, 'token-expired', 1],
  [
    'a renewal that has expired too',
    { token: EXPIRED, renewToken: async () => EXPIRED },
    'token-expired',
    2,
  ],
  ['any other refusal', { token: 'forged', renewToken: async () => FRESH }, 'unauthenticated', 1],
])('gives up on %s', async (_, holder, code, requests) => {
  const { sent, call } = connect(holder)
  await expect(call()).rejects.toMatchObject({ code })
  expect(sent).toHaveLength(requests)
})

test.each([
  ['Offline', () => Promise.reject(new Error('Offline'))],
  ['is not defined', () => missing()],
  ['not a token', async () => '<h1>502 Bad Gateway</h1>'],
  ['did not answer', () => new Promise(() => void vi.advanceTimersByTimeAsync(20_000))],
])('a renewal that fails with "%s" is a passing fault, and is tried again', async (cause, fail) => {
  vi.useFakeTimers()
  const renewToken = vi.fn(async () => `${FRESH}\n`).mockImplementationOnce(fail)
  const { sent, call } = connect({ token: null, renewToken })
  await expect(call()).rejects.toMatchObject({
    code: 'unavailable',
    message: expect.stringContaining(cause),
  })
  await call()
  expect(sent).toEqual([FRESH])
})

test('the viewer is the subject of the base64url claims', () => {
  const claims = Buffer.from(JSON.stringify({ sub: '???>>>' })).toString('base64url')
  expect(claims).toMatch(/_.*-/)
  expect(viewerOfToken(`header.${claims}.signature`)).toBe('???>>>')
  expect(viewerOfToken(null)).toBeUndefined()
})

test('a token that is stale as it arrives is not renewed again at once', async () => {
  vi.useFakeTimers()
  const renewToken = vi.fn(async () => EXPIRED)
  const { call } = connect({ token: EXPIRED, renewToken })
  for (const [wait, renewals] of [
    [0, 1],
    [0, 1],
    [2000, 2],
  ]) {
    vi.advanceTimersByTime(wait)
    await expect(call()).rejects.toMatchObject({ code: 'token-expired' })
    expect(renewToken).toHaveBeenCalledTimes(renewals)
  }
})
