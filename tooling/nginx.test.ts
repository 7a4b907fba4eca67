import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { Agent, fetch } from 'undici'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { WebSocket } from 'ws'
import { scratchFolder } from '../test-support/folders.ts'
import { createClone, remotesFor, runGit } from '../test-support/git.ts'
import { NGINX, startNginx } from '../test-support/nginx.ts'
import { archiveOf } from '../test-support/packages.ts'
import { freePort } from '../test-support/process.ts'
import { tabApp } from '../test-support/registry.ts'
import { startTeamRegistry, USER_HEADER } from '../test-support/team-registry.ts'

const HOST = 'oriel.example.com'
const SIGNED_IN = { cookie: 'sign-in=member' }
const FORGED = { [USER_HEADER]: 'operator' }
/** More than nginx takes by default, and than git sends in one piece. */
const LARGE = randomBytes(3 * 1024 * 1024)

if (!NGINX)
  process.stderr.write('Skipping the test of deploy/nginx-auth-header.conf: install nginx.\n')

const { oriel, certificate, connection, dispatcher, namesByHost } = NGINX
  ? await deploy(afterAll)
  : {}

describe.skipIf(!NGINX)('deploy/nginx-auth-header.conf', () => {
  const send = (path, headers, init = {}) =>
    fetch(new URL(path, oriel.url), { dispatcher, headers, redirect: 'manual', ...init })
  const nameWith = async (headers) =>
    (await (await send('/api/v1/session', headers)).json()).viewer?.username

  test('only the sign-in service names the user', async () => {
    expect(await nameWith(SIGNED_IN)).toBe('member')
    expect(await nameWith({ ...SIGNED_IN, ...FORGED })).toBe('member')
    expect(await nameWith(FORGED)).toBeUndefined()
    expect(await nameWith({ ...FORGED, authorization: 'Basic eDp5' })).toBeUndefined()
    expect(await nameWith({ cookie: 'sign-in=outsider' })).toBeUndefined()
  })

  test('signing in leads to the service', async () => {
    const start = (await send('/-/sign-in?next=%2Fmember')).headers.get('location')
    expect(await (await send(start)).text()).toBe('/-/oauth2/start?rd=%2Fmember')
  })

  test('a large package is uploaded with a session, and with a token', async () => {
    const { token } = (await oriel.member.post('/tokens', { name: 'publish' })).body
    const callers = {
      one: { ...SIGNED_IN, origin: oriel.url },
      two: { authorization: `Bearer ${token}` },
    }
    for (const [key, headers] of Object.entries(callers)) {
      const body = archiveOf({ 'oriel-app.json': JSON.stringify(tabApp(key)), 'large.bin': LARGE })
      const answer = await send('/api/v1/packages', headers, { method: 'POST', body })
      expect((await answer.json()).app).toMatchObject({ key, publisher: 'member' })
    }
  })

  // A stream over HTTP/2 is left out, because libcurl 7.84 to 8.4 sometimes reads past its end, and
  // git then waits forever: https://github.com/curl/curl/pull/12363
  test.each([
    ['streamed over HTTP/1.1', 'streamed', 'http.version=HTTP/1.1'],
    ['in one piece over HTTP/2', 'buffered', 'http.postBuffer=8m'],
  ])('git pushes and fetches with a token, %s', async (_, name, setting) => {
    const remote = (await remotesFor(oriel.member, oriel.url))(`member/${name}`)
    const { folder, commit } = createClone(scratchFolder(onTestFinished))
    const hash = commit({ 'large.bin': LARGE })
    const resolve = `http.curloptResolve=${new URL(oriel.url).host}:127.0.0.1`
    const git = (...args) =>
      runGit(folder, '-c', setting, '-c', resolve, '-c', `http.sslCAInfo=${certificate}`, ...args)

    expect(await git('push', remote, 'HEAD')).toMatchObject({ ok: true })
    expect((await git('ls-remote', remote)).output).toContain(hash)
  })

  test('a page’s WebSocket opens, with its user', async () => {
    const url = new URL('/api/v1/live', oriel.url)
    namesByHost.clear()
    const socket = new WebSocket(url, { ...connection, origin: oriel.url, headers: SIGNED_IN })
    onTestFinished(() => socket.terminate())
    expect(`${await once(socket, 'message').then(([data]) => data)}`).toBe('changed')
    expect(namesByHost.get(url.host)).toBe('member')
  })

  test('an app’s site and the SDK need no sign-in, and the site gets no name', async () => {
    const { baseUrl } = (await oriel.member.get('/apps/insights')).body
    const page = await send(baseUrl, { ...SIGNED_IN, ...FORGED })
    expect(await page.text()).toContain('<title>Insights</title>')
    expect([...namesByHost]).toContainEqual([new URL(baseUrl).host, undefined])

    const sdk = await send(new URL('/-/sdk/v1.js', baseUrl), {}, { redirect: 'follow' })
    expect(sdk.headers.get('content-type')).toContain('javascript')
  })
})

/** Oriel and a sign-in service behind nginx. `namesByHost` has the last name that Oriel was sent. */
async function deploy(onEnd) {
  const port = await freePort()
  const namesByHost = new Map()
  const recordName = () => (c, next) => {
    namesByHost.set(c.req.header('host'), c.req.header(USER_HEADER))
    return next()
  }
  const oriel = await startTeamRegistry(onEnd, {
    publicUrl: `https://${HOST}:${port}`,
    appsDomain: 'example-apps.net',
    intercepts: [recordName],
  })
  const certificate = await startNginx(onEnd, 'deploy/nginx-auth-header.conf', {
    port,
    ports: { 4000: oriel.port, 4180: await startSignInService(onEnd) },
    names: [HOST, '*.example-apps.net'],
  })
  const lookup = (_name, _options, done) => done(null, [{ address: '127.0.0.1', family: 4 }])
  const connection = { ca: readFileSync(certificate), lookup }
  const dispatcher = new Agent({ connect: connection })
  onEnd(() => dispatcher.destroy())
  return { oriel, certificate, connection, dispatcher, namesByHost }
}

/** Knows people by a cookie, lets only `member` in, and answers its other pages with their path. */
async function startSignInService(onEnd) {
  const server = createServer(({ url, headers }, response) => {
    if (url !== '/-/oauth2/auth') return response.end(url)
    const name = headers.cookie?.split('=')[1]
    if (!name) return response.writeHead(401).end()
    response.writeHead(name === 'member' ? 202 : 403, { 'x-auth-request-user': name }).end()
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onEnd(() => server.close())
  return server.address().port
}
