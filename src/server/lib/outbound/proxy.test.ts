import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { createServer } from 'node:tls'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { startProxy } from '../../../../test-support/proxy.ts'
import { resolveNothing, startTestRegistry } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'
import { createOutbound } from './client.ts'
import { findProxy } from './proxy-settings.ts'

afterEach(() => vi.unstubAllEnvs())

const toLoopback = async () => [{ address: '127.0.0.1', family: 4 }]

async function start(allowedNetworks, { resolve = toLoopback, refuse = undefined, port = 0 } = {}) {
  const sites = await startSites(onTestFinished)
  const proxy = await startProxy(onTestFinished, port || sites.port, refuse)
  vi.stubEnv('HTTP_PROXY', `http://${proxy.host}`)
  vi.stubEnv('HTTPS_PROXY', `http://${proxy.host}`)
  const outbound = createOutbound(allowedNetworks, resolve)
  onTestFinished(outbound.close)
  const get = (url, call = {}) => outbound.call(url, call, ({ body }) => text(body))
  return { sites, proxy, get }
}

test.each([
  ['http://a.test', { HTTP_PROXY: 'http://p:1' }, 'http://p:1/'],
  ['http://a.test', { http_proxy: 'p:1', HTTP_PROXY: 'q:1', ALL_PROXY: 'r:1' }, 'http://p:1/'],
  ['http://a.test', { http_proxy: '', all_proxy: 'socks5h://p' }, 'socks5://p:1080'],
  ['http://a.test', { http_proxy: 'p' }, 'http://p:1080/'],
  ['http://a.test', { http_proxy: 'p:80' }, 'http://p/'],
  ['http://a.test', { HTTPS_PROXY: 'p:1' }, undefined],
  ['https://a.test', { http_proxy: 'p:1' }, undefined],
  ['https://a.test', { https_proxy: 'https://p' }, 'https://p/'],
])('%s with %o takes the proxy %s', (url, env, proxy) => {
  expect(findProxy(new URL(url), env)?.url.href).toBe(proxy)
})

test.each([
  ['*', 'a.test', true],
  ['other.test, A.test', 'www.a.test.', true],
  ['.a.test', 'a.test', true],
  ['*.a.test', 'www.a.test', true],
  ['a.test', 'nota.test', false],
  ['a.test:80', 'a.test', true],
  ['a.test:80', 'a.test:81', false],
  ['192.0.2.0/24', '192.0.2.7', true],
  ['192.0.2.0/24', '192.0.3.7', false],
  ['2.7', '192.0.2.7', false],
  ['::1', '[::1]:81', true],
  ['[::1]:81', '[::1]:81', true],
  ['2001:db8::/32', '[2001:db8::5]', true],
])('NO_PROXY=%s covers %s: %s', (list, host, isCovered) => {
  for (const name of ['no_proxy', 'NO_PROXY'])
    expect(!findProxy(new URL(`http://${host}`), { http_proxy: 'p', [name]: list })).toBe(isCovered)
})

test('a proxy that cannot be used is refused, without showing its password', () => {
  const find = () => findProxy(new URL('http://a.test'), { ALL_PROXY: 'socks4://me:hunter2@p' })
  expect(find).toThrow(/^(?!.*hunter2).*ALL_PROXY cannot be used/)
})

test('a call goes through the proxy, unless NO_PROXY names its host', async () => {
  const { sites, proxy, get } = await start('loopback')
  vi.stubEnv('NO_PROXY', 'near.localhost')
  const near = sites.serve('near/', 'arrived')
  const far = sites.serve('far/', { status: 302, headers: { location: near } })
  const echo = sites.serve('far/echo', ({ body }) => body)

  expect(await get(far)).toBe('arrived')
  expect(await get(echo, { method: 'POST', body: 'sent' })).toBe('sent')
  expect(proxy.asked).toEqual([`GET ${far}`, `POST ${echo}`])
})

test('a private address is refused before the proxy is asked', async () => {
  const { sites, proxy, get } = await start('public')
  for (const scheme of ['http', 'https']) {
    for (const host of ['127.0.0.1', '[::1]', 'a.localhost', 'public-looking.example']) {
      await expect(get(`${scheme}://${host}:${sites.port}/`)).rejects.toMatchObject({
        code: 'address-refused',
      })
    }
  }
  expect(proxy.asked).toEqual([])
})

test('the proxy is asked for the checked address, and the site for its name', async () => {
  const { sites, proxy, get } = await start('loopback')
  await get(`http://a.example:${sites.port}/x?y`)
  expect(proxy.asked).toEqual([`CONNECT 127.0.0.1:${sites.port}`])
  expect(sites.requests()).toMatchObject([{ url: `http://a.example:${sites.port}/x?y` }])
})

test('TLS in a tunnel names the site, and not its address', async () => {
  const SNICallback = vi.fn((_, done) => done(new Error('There is no certificate.')))
  const server = createServer({ SNICallback })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const { port } = server.address()
  const { proxy, get } = await start('loopback', { port })

  await expect(get(`https://a.example:${port}/`)).rejects.toThrow('HTTPS_PROXY')
  expect(proxy.asked).toEqual([`CONNECT 127.0.0.1:${port}`])
  expect(SNICallback.mock.calls[0][0]).toBe('a.example')
})

test('a name that only the proxy knows needs private addresses to be allowed', async () => {
  const guarded = await start('public', { resolve: resolveNothing })
  await expect(guarded.get('http://a.example/')).rejects.toThrow('--allow-private-addresses')
  expect(guarded.proxy.asked).toEqual([])

  const open = await start('private', { resolve: resolveNothing })
  await open.get('http://a.example/')
  expect(open.sites.requests()).toMatchObject([{ url: 'http://a.example/' }])
})

test.each(['a.localhost', 'a.example'])(
  'for %s, only the proxy gets its password',
  async (host) => {
    const refuse = ({ headers }) =>
      headers['proxy-authorization'] === `Basic ${btoa('me:p@ss')}` ? undefined : 407
    const { sites, proxy, get } = await start('loopback', { refuse })
    const url = `http://${host}:${sites.port}/`

    vi.stubEnv('HTTP_PROXY', `me:hunter2@${proxy.host}`)
    await expect(get(url)).rejects.toThrow(/^(?!.*hunter2).*HTTP_PROXY.*407/)
    vi.stubEnv('HTTP_PROXY', `me:p%40ss@${proxy.host}`)
    await get(url)
    expect(sites.requests()).toHaveLength(1)
    expect(sites.requests()[0].headers).not.toHaveProperty('proxy-authorization')
  },
)

test('a proxy that never opens its tunnel is held to the deadline', async () => {
  const { sites, get } = await start('loopback', { refuse: () => 'hang' })
  await expect(get(`http://a.example:${sites.port}/`, { deadlineMs: 100 })).rejects.toThrow(
    'no answer came within 0.1 s',
  )
})

test('the demo reaches its own examples without the proxy', async () => {
  const { proxy } = await start('loopback')
  const { maintainer } = await startTestRegistry(onTestFinished)
  expect((await maintainer.put('/accounts/maintainer/apps/push-log')).status).toBe(200)
  expect(proxy.asked).toEqual([])
})
