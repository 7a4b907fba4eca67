import { createLocalJWKSet, jwtVerify } from 'jose'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startWithApp } from '../../../../test-support/bridge.ts'

test('a token runs out after five minutes, and the next one is good', async () => {
  const { contributor, maintainer, at } = await startWithApp(onTestFinished, {
    permissions: ['identity'],
  })
  const jwks = await (await contributor.fetch('/.well-known/jwks.json')).json()
  const verify = (token) => jwtVerify(token, createLocalJWKSet(jwks), { audience: 'notes' })
  const newToken = async () => (await contributor.get(at('identity'))).body.identity.token
  await contributor.put(at('identity'))
  const first = await newToken()

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 301_000 })
  onTestFinished(() => vi.useRealTimers())
  await expect(verify(first)).rejects.toThrow('"exp" claim')
  expect((await verify(await newToken())).payload.preferred_username).toBe('contributor')
  expect((await maintainer.get(at('identity'))).body.identity).toBe(null)
  expect(jwks.keys[0]).not.toHaveProperty('d')
})
