import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { createGate, startSites } from '../../../../test-support/site.ts'
import { checkAddress } from './address-guard.ts'
import { createOutbound } from './client.ts'
import { downloadDescriptor } from './download.ts'

async function start(allowedNetworks) {
  const outbound = createOutbound(allowedNetworks, async () => [
    { address: '127.0.0.1', family: 4 },
  ])
  onTestFinished(outbound.close)
  return {
    outbound,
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

const signedAs = (who, url) => url.replace('//', `//${who}@`)

test.each([
  ['me:p%40ss%3Aw', 'me:p@ss:w'],
  ['token', 'token:'],
  [':100%', ':100%'],
  ['jürgen:é', 'jürgen:é'],
])('the credentials %s in a URL are sent as %s', async (written, meant) => {
  const { sites, get } = await start('loopback')
  const url = sites.serve('a/', ({ headers }) => headers.authorization)
  expect(await get(signedAs(written, url))).toBe(`Basic ${Buffer.from(meant).toString('base64')}`)
})

test.each([301, 302, 303, 307, 308])(
  'after a %i, credentials and headers stay with the first origin, and a POST stops',
  async (status) => {
    const { sites, get } = await start('loopback')
    const via = (path, location) => sites.serve(path, { status, headers: { location } })
    const first = via('a/1', via('a/2', via('b/3', via('a/4', '/5'))))
    await get(signedAs('me:secret', first), { headers: { 'x-key': 'k' } })
    const sent = sites.requests().map(({ headers }) => [headers.authorization, headers['x-key']])
    const [both, neither] = [
      [`Basic ${btoa('me:secret')}`, 'k'],
      [undefined, undefined],
    ]
    expect(sent).toEqual([both, both, neither, neither, neither])

    await get(first, { method: 'POST', body: 'private' })
    expect(sites.requests()).toHaveLength(6)
  },
)

test('follows a Location that holds unescaped UTF-8', async () => {
  const { sites, get } = await start('loopback')
  sites.serve('a/gr%C3%BCn', 'arrived')
  const location = Buffer.from('/grün').toString('latin1')
  expect(await get(sites.serve('a/', { status: 302, headers: { location } }))).toBe('arrived')
})

test('a file beside a descriptor gets its password, and a transient failure is not its absence', async () => {
  const { sites, outbound } = await start('loopback')
  const source = sites.serve('a/setup.py', '')
  const moved = sites.serve('b/setup.py', { status: 302, headers: { location: source } })
  sites.serve('a/info.py', ({ headers }) => headers.authorization ?? 'none')
  sites.serve('a/busy.py', { status: 503 })
  async function read(from, name) {
    const { sibling } = await downloadDescriptor(outbound, signedAs('me:secret', from))
    return (await sibling(name))?.toString()
  }

  expect(await read(source, 'info.py')).toBe(`Basic ${btoa('me:secret')}`)
  expect(await read(moved, 'info.py')).toBe('none')
  expect(await read(source, 'absent.py')).toBeUndefined()
  await expect(read(source, 'busy.py')).rejects.toThrow('status 503')
})
