import { expect, onTestFinished, test } from 'vitest'
import { startWithApp } from '../../../../test-support/bridge.ts'
import { startSites } from '../../../../test-support/site.ts'
import { headerForbiddingFrames } from './framing.ts'

test('many visitors cause one probe', async () => {
  const sites = await startSites(onTestFinished)
  const url = sites.serve('notes/', { status: 502 })
  const modules = [{ type: 'tab', on: 'repo', key: 'main', label: 'Notes', url }]
  const { anonymous, at } = await startWithApp(onTestFinished, { modules })

  const answers = await Promise.all([1, 2, 3].map(() => anonymous.get(at('probe'))))
  expect(answers.map(({ body }) => body.fault.kind)).toEqual(Array(3).fill('http-error'))
  expect(sites.requests()).toHaveLength(1)
})

test.each([
  [{}, false],
  [{ 'x-frame-options': 'SameOrigin' }, true],
  [{ 'x-frame-options': 'ALLOW-FROM https://other.example' }, false],
  [{ 'x-frame-options': 'DENY', 'content-security-policy': 'frame-ancestors *' }, false],
  [{ 'content-security-policy': "default-src 'none'" }, false],
  [{ 'content-security-policy': "frame-ancestors 'self'" }, true],
  [{ 'content-security-policy': 'frame-ancestors https:' }, false],
  [{ 'content-security-policy': 'frame-ancestors *.forge.example' }, false],
  [{ 'content-security-policy': 'frame-ancestors https://git.forge.example:8443' }, true],
  [{ 'content-security-policy': ['frame-ancestors *', "frame-ancestors 'none'"] }, true],
])('%j forbids framing: %s', (headers, isForbidden) => {
  const [page, host] = [new URL('https://app.example/'), new URL('https://git.forge.example')]
  expect(headerForbiddingFrames(headers, page, host) !== undefined).toBe(isForbidden)
})
