import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { createServer as createTlsServer } from 'node:tls'
import { afterAll, afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone, remotesFor } from '../../../../test-support/git.ts'
import { cozyApp } from '../../../../test-support/packages.ts'
import { startProxy } from '../../../../test-support/proxy.ts'
import { resolveNothing, startTestRegistry } from '../../../../test-support/registry.ts'
import { startSites } from '../../../../test-support/site.ts'
import { createOutbound } from '../../lib/outbound/client.ts'
import { clone } from './clone.ts'

afterEach(() => vi.unstubAllEnvs())

const oriel = await startTestRegistry(afterAll, { publicUrl: 'http://code.example' })
const remoteOf = await remotesFor(oriel.maintainer, `http://localhost:${oriel.port}`)
const remote = new URL(remoteOf('maintainer/vault'))
const work = createClone(scratchFolder(afterAll), 'app')
work.commit(cozyApp())
await work.push(remote.href, 'app')

const toLoopback = async () => [{ address: '127.0.0.1', family: 4 }]

/** Gives the tar that a clone from `origin` makes, as text. */
async function fetchFrom(origin, allowedNetworks = 'loopback', resolve = toLoopback) {
  const outbound = createOutbound(allowedNetworks, resolve)
  onTestFinished(outbound.close)
  const archive = join(scratchFolder(onTestFinished), 'archive')
  const source = `git+${origin.replace('//', `//git:${remote.password}@`)}${remote.pathname}#app`
  const { signal } = new AbortController()
  await clone(outbound, new URL(source), { archive, signal, onBytes() {} })
  return readFileSync(archive, 'utf8')
}

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return server.address().port
}

const passOn = (socket) => pipeline(socket, connect(oriel.port, '127.0.0.1'), socket, () => {})

test('git asks a proxy for the checked address, and holds TLS to the name', async () => {
  const pem = join(scratchFolder(onTestFinished), 'code.pem')
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=code.example'.split(' ')
  execFileSync('openssl', [...request, '-keyout', `${pem}.key`, '-out', pem], { stdio: 'pipe' })
  const keys = { cert: readFileSync(pem), key: readFileSync(`${pem}.key`) }
  const port = await listen(createTlsServer(keys, passOn))
  const proxy = await startProxy(onTestFinished, port)
  vi.stubEnv('HTTPS_PROXY', proxy.host)
  vi.stubEnv('GIT_SSL_CAINFO', pem)

  expect(await fetchFrom(`https://code.example:${port}`)).toContain('manifest.webapp')
  await expect(fetchFrom(`https://other.example:${port}`)).rejects.toThrow(/certificate/)
  expect(new Set(proxy.asked)).toEqual(new Set([`CONNECT 127.0.0.1:${port}`]))
})

test('a site behind the tunnel is told its own name and port', async () => {
  const sites = await startSites(onTestFinished)
  vi.stubEnv('HTTP_PROXY', (await startProxy(onTestFinished, sites.port)).host)
  await expect(fetchFrom(`http://code.example:${sites.port}`)).rejects.toThrow('not found')
  expect(sites.requests()[0].headers.host).toBe(`code.example:${sites.port}`)
})

test.each([
  ['loopback', toLoopback],
  ['private', resolveNothing],
])('with %s addresses allowed, a proxy’s password is sent and never shown', async (...guard) => {
  const refuse = ({ headers }) =>
    headers['proxy-authorization'] === `Basic ${btoa('me:p@ss')}` ? undefined : 407
  const proxy = await startProxy(onTestFinished, oriel.port, refuse)
  const origin = `http://code.example:${oriel.port}`

  vi.stubEnv('HTTP_PROXY', `me:hush@${proxy.host}`)
  await expect(fetchFrom(origin, ...guard)).rejects.toThrow(/^(?!.*hush).*HTTP_PROXY.*407/)
  vi.stubEnv('HTTP_PROXY', `me:p%40ss@${proxy.host}`)
  expect(await fetchFrom(origin, ...guard)).toContain('manifest.webapp')
})

test('a SOCKS proxy is asked for the checked address', async () => {
  const asked = new Set()
  const socks = createServer(async (socket) => {
    await once(socket, 'data')
    socket.write(Buffer.of(5, 0))
    const [request] = await once(socket, 'data')
    asked.add(`${request.subarray(4, -2).join('.')}:${request.readUInt16BE(request.length - 2)}`)
    socket.write(Buffer.of(5, 0, 0, 1, 0, 0, 0, 0, 0, 0))
    passOn(socket)
  })
  vi.stubEnv('ALL_PROXY', `socks5h://127.0.0.1:${await listen(socks)}`)
  expect(await fetchFrom(`http://code.example:${oriel.port}`)).toContain('manifest.webapp')
  expect([...asked]).toEqual([`127.0.0.1:${oriel.port}`])
})

test('the proxy hears nothing of a private address, or of a host in NO_PROXY', async () => {
  const proxy = await startProxy(onTestFinished, oriel.port)
  vi.stubEnv('HTTP_PROXY', proxy.host)
  for (const host of ['code.example', '127.0.0.1']) {
    await expect(fetchFrom(`http://${host}:${oriel.port}`, 'public')).rejects.toThrow(
      'not a public address',
    )
  }
  vi.stubEnv('NO_PROXY', 'code.example')
  expect(await fetchFrom(`http://code.example:${oriel.port}`)).toContain('manifest.webapp')
  expect(proxy.asked).toEqual([])
})
