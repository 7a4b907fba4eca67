import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { createGate, startSites } from '../../../test-support/site.ts'
import { checkAddress } from './address-guard.ts'
import { createOutbound } from './client.ts'

async function start(reach) {
  const outbound = createOutbound(reach, async () => [{ address: '127.0.0.1', family: 4 }])
  onTestFinished(outbound.close)
  return {
    sites: await startSites(onTestFinished),
    get: (url, call = {}) => outbound.call(url, call, ({ body }) => text(body)),
  }
}

test.each([
  '10.0.0.1',
  '192.168.1.1',
  '172.16.0.1',
  '127.0.0.1',
  '0.0.0.0',
  '::1',
  '::ffff:10.0.0.1',
  'fd00::1',
  'fe80::1',
])('%s is not public', (address) =>
  expect(() => checkAddress(address, 'public')).toThrow('not a public address'),
)

test('loopback is refused by address, by *.localhost and by a name that resolves to it', async () => {
  const { sites, get } = await start('public')
  for (const host of ['127.0.0.1', 'a.localhost', 'public-looking.example']) {
    await expect(get(`http://${host}:${sites.port}/`)).rejects.toMatchObject({
      code: 'address-refused',
    })
  }
  expect(sites.requests()).toEqual([])
})

test('a pause while connecting does not lose the one address that answers', async () => {
  const sites = await startSites(onTestFinished)
  const outbound = createOutbound('loopback', async () => {
    setImmediate(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300))
    return [
      { address: '127.0.0.1', family: 4 },
      { address: '::1', family: 6 },
    ]
  })
  onTestFinished(outbound.close)
  const url = `http://two.example:${sites.port}/`
  expect(await outbound.call(url, {}, ({ status }) => status)).toBe(404)
})

test('follows redirects, up to a limit and only to http(s)', async () => {
  const { sites, get } = await start('loopback')
  const redirect = (location) => ({ status: 302, headers: { location } })
  const end = sites.serve('b/end', 'arrived')

  expect(await get(sites.serve('a/once', redirect(end)))).toBe('arrived')
  await expect(get(sites.serve('a/loop', redirect('/loop')))).rejects.toThrow(
    'redirects more than 5 times',
  )
  await expect(get(sites.serve('a/file', redirect('file:///x')))).rejects.toThrow('http(s)')
})

test('has a size cap and a deadline', async () => {
  const { sites, get } = await start('loopback')
  await expect(
    get(sites.serve('a/big', 'x'.repeat(2000)), { maxBytes: 1000 }),
  ).rejects.toMatchObject({ code: 'too-large' })
  await expect(
    get(sites.serve('a/slow', createGate().hold('')), { deadlineMs: 50 }),
  ).rejects.toThrow('no answer came within 0.05 s')
})
