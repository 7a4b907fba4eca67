import { once } from 'node:events'
import { get } from 'node:http'
import { text } from 'node:stream/consumers'
import { Hono } from 'hono'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startEmptyRegistry } from '../../../test-support/registry.ts'
import { clientAddress } from '../lib/http/client-address.ts'
import { listen } from '../lib/http/listen.ts'

/** The clock stands still until a test moves it. */
async function start(options) {
  const registry = await startEmptyRegistry(onTestFinished, options)
  const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now())
  onTestFinished(() => clock.mockRestore())
  const wait = (seconds) => clock.mockReturnValue(performance.now() + seconds * 1000 + 1)
  return { ...registry, wait }
}

test('a caller over the limit is told how long to wait, and nobody else is held up', async () => {
  const { maintainer, contributor, wait } = await start({ rateLimits: { reads: 0, writes: 3 } })
  const write = (caller) => caller.post('/tokens', { name: 'ci' })
  for (let count = 0; count < 3; count++) expect((await write(maintainer)).status).toBe(201)

  const { status, headers, body } = await write(maintainer)
  expect([status, headers.get('retry-after'), body.code]).toEqual([429, '20', 'rate-limited'])
  expect((await maintainer.get('/tokens')).body.tokens).toHaveLength(3)
  expect((await write(contributor)).status).toBe(201)

  wait(20)
  expect([(await write(maintainer)).status, (await write(maintainer)).status]).toEqual([201, 429])
})

test.each([
  ['10.0.0.1', '10.0.0.1:51234'],
  ['10.0.0.1', '::ffff:10.0.0.1'],
  ['10.0.0.1', '[::ffff:10.0.0.1]:443'],
  ['10.0.0.1', '10.0.0.9, 10.0.0.1:1,, 127.0.0.2:8080'],
  ['10.0.0.1', 'unknown, 10.0.0.1'],
  ['10.0.0.1', ['10.0.0.9', '10.0.0.1:1', '127.0.0.2']],
  ['2001:db8::1', '[2001:db8::1]:51234'],
  ['2001:db8::1', '[2001:db8::1]'],
  ['2001:db8::1', '2001:db8::1:51234'],
  ['127.0.0.1', '10.0.0.1, unknown'],
])('%s is the visitor in X-Forwarded-For: %s', async (address, hops) => {
  const app = new Hono().get('/', (c) => c.text(clientAddress(c, ['127.0.0.0/8'])))
  const listener = await listen(0, '127.0.0.1')
  onTestFinished(() => listener.close(0))
  listener.serve(app)
  async function visitorIn(header) {
    const headers = { 'x-forwarded-for': header }
    const [answer] = await once(
      get(`http://127.0.0.1:${listener.address.port}`, { headers }),
      'response',
    )
    return text(answer)
  }
  expect(await visitorIn(hops)).toBe(await visitorIn(address))
  expect(await visitorIn(hops)).not.toBe(await visitorIn('10.0.0.9'))
})

test.each([
  { trustedProxies: [], expected: [200, 429, 429, 429, 429] },
  { trustedProxies: ['127.0.0.0/8'], expected: [200, 200, 429, 200, 429] },
])('with the proxies $trustedProxies, visitors count by address', async (row) => {
  const { anonymous } = await start({ ...row, rateLimits: { reads: 1, writes: 0 } })
  const statuses = []
  for (const hops of [
    '192.0.2.1',
    '192.0.2.2:51234',
    'made-up, 192.0.2.2',
    '2001:db8::1',
    '2001:db8::2',
  ]) {
    statuses.push((await anonymous.get('/apps', { 'x-forwarded-for': hops })).status)
  }
  expect(statuses).toEqual(row.expected)
  for (const path of ['/api/v1/health', '/sdk/v1.js']) {
    expect((await anonymous.fetch(path)).status).toBe(200)
  }
})
