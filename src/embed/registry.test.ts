import { afterEach, expect, test, vi } from 'vitest'
import { connectRegistry, viewerOfToken } from './registry.ts'

afterEach(() => vi.unstubAllGlobals())

/** Stubs a registry that refuses the tokens `expired` and `forged`, and records the tokens sent. */
function connect(holder) {
  const sent = []
  vi.stubGlobal('fetch', async (_, { headers }) => {
    const token = headers.authorization?.replace('Bearer ', '')
    const code = { expired: 'token-expired', forged: 'unauthenticated' }[token]
    sent.push(token)
    return Response.json({ code }, { status: code ? 401 : 200 })
  })
  const send = connectRegistry(() => holder)
  return { sent, call: () => send('GET', '/modules') }
}

test('calls anonymously if there is no token and no way to get one', async () => {
  const { sent, call } = connect({ token: null })
  await call()
  expect(sent).toEqual([undefined])
})

test.each([
  [null, ['fresh', 'fresh']],
  ['expired', ['expired', 'expired', 'fresh', 'fresh']],
])('two calls with the token %s share one renewal', async (token, expected) => {
  const holder = { token, renewToken: vi.fn(async () => 'fresh') }
  const { sent, call } = connect(holder)
  await Promise.all([call(), call()])
  expect(sent).toEqual(expected)
  expect(holder.renewToken).toHaveBeenCalledOnce()
  expect(holder.token).toBe('fresh')
})

test.each([
  ['a token that cannot be renewed', { token: 'expired' }, 'token-expired', 1],
  [
    'a renewal that has expired too',
    { token: 'expired', renewToken: async () => 'expired' },
    'token-expired',
    2,
  ],
  ['any other refusal', { token: 'forged', renewToken: async () => 'fresh' }, 'unauthenticated', 1],
])('gives up on %s', async (_, holder, code, requests) => {
  const { sent, call } = connect(holder)
  await expect(call()).rejects.toMatchObject({ code })
  expect(sent).toHaveLength(requests)
})

test('a failed renewal is tried again by the next call', async () => {
  const renewToken = vi.fn(async () => 'fresh').mockRejectedValueOnce(new Error('Offline'))
  const { sent, call } = connect({ token: null, renewToken })
  await expect(call()).rejects.toThrow('Offline')
  await call()
  expect(sent).toEqual(['fresh'])
})

test('the viewer is the subject of the base64url claims', () => {
  const claims = Buffer.from(JSON.stringify({ sub: '???>>>' })).toString('base64url')
  expect(claims).toMatch(/_.*-/)
  expect(viewerOfToken(`header.${claims}.signature`)).toBe('???>>>')
  expect(viewerOfToken(null)).toBeUndefined()
})
