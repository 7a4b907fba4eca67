import { gzipSync } from 'node:zlib'
import { expect, onTestFinished, test } from 'vitest'
import { freePort } from '../../../../test-support/process.ts'
import { remoteAt, SECRET, startWithRemote } from '../../../../test-support/remotes.ts'

const asSent = (text) => Buffer.from(text).toString('latin1')

test('a call has the descriptor’s headers, and none of the viewer’s', async () => {
  const { maintainer, sites, at } = await startWithRemote(onTestFinished)
  const headers = { 'set-cookie': 'session=1', 'x-total': '2' }
  sites.serve('ci/v1/builds', { status: 418, headers, body: '<script>alert(1)</script>' })

  const call = { name: 'ci', path: 'builds?page=2', headers: { 'x-user': 'admin' } }
  const answer = await maintainer.post(at('remote'), call, { 'x-forwarded-user': 'maintainer' })
  const [{ url, headers: seen }] = sites.requests()
  expect(url).toBe(`${sites.origin('ci')}/v1/builds?page=2`)
  expect(seen).toEqual({
    authorization: `Bearer ${asSent(SECRET)}`,
    'x-project': 'atlas',
    'oriel-remote': expect.stringMatching(/^http:\/\/localhost:\d+$/),
    'user-agent': 'Oriel',
    'accept-encoding': 'identity',
    connection: 'keep-alive',
    host: new URL(url).host,
  })

  // A page from the service stays data, and its cookie reaches nobody.
  expect(answer.headers.get('content-type')).toBe('application/json')
  expect(answer.headers.has('set-cookie')).toBe(false)
  expect(answer.body).toMatchObject({ status: 418, body: '<script>alert(1)</script>' })
  expect(answer.body.headers).toMatchObject({ 'x-total': '2' })
  expect(answer.body.headers).not.toHaveProperty('set-cookie')
})

test('a frame cannot place a secret, and neither can a setting’s value', async () => {
  const started = await startWithRemote(onTestFinished, { methods: ['POST'] })
  const { maintainer, target, sites, call } = started
  await maintainer.put(`${target}/settings`, { project: '{settings.apiKey} $&' })

  await call('?k={settings.apiKey}', { method: 'post', body: '{"k":"{settings.apiKey}"}' })
  await call('note', { method: 'POST', body: 'Grüße' })
  expect(sites.requests()).toMatchObject([
    {
      url: `${started.prefix}?k={settings.apiKey}`,
      body: '{"k":"{settings.apiKey}"}',
      headers: { 'content-type': 'application/json', 'x-project': '{settings.apiKey} $&' },
    },
    { body: 'Grüße', headers: { 'content-type': 'text/plain; charset=utf-8' } },
  ])
})

test('an echoed secret is removed, however the answer is encoded', async () => {
  const { sites, call } = await startWithRemote(onTestFinished)
  const utf16 = { 'content-type': 'text/plain; charset=utf-16le' }
  sites.serve('ci/v1/echo', ({ headers: { authorization } }) => ({
    headers: { 'x-echo': authorization, 'content-encoding': 'gzip' },
    body: gzipSync(JSON.stringify({ authorization })),
  }))
  sites.serve('ci/v1/wide', { headers: utf16, body: Buffer.from(`Bad: ${SECRET}`, 'utf16le') })

  expect((await call('echo')).body).toMatchObject({
    headers: { 'x-echo': 'Bearer [secret]' },
    body: '{"authorization":"Bearer [secret]"}',
  })
  expect((await call('wide')).body.body).toBe('Bad: [secret]')
  for (const encoding of ['utf16le', 'latin1']) {
    sites.serve('ci/v1/unlabelled', { body: Buffer.from(`Bad: ${SECRET}`, encoding) })
    expect((await call('unlabelled')).body.body).toBe('Bad: [secret]')
  }
})

test('no redirect is followed, within the prefix or out of it', async () => {
  const { sites, prefix, call } = await startWithRemote(onTestFinished)
  for (const location of [`${prefix}next`, `${sites.origin('other')}/`]) {
    sites.serve('ci/v1/moved', { status: 307, headers: { location } })
    expect((await call('moved')).body).toMatchObject({ status: 307, headers: { location } })
  }
  expect(sites.requests().map(({ url }) => url)).toEqual([`${prefix}moved`, `${prefix}moved`])
})

test('the server holds a caller to the prefix, the methods and the right', async () => {
  const started = await startWithRemote(onTestFinished)
  const { anonymous, contributor, maintainer, target, sites, at, call } = started
  const codeOf = async (answer) => (await answer).body.code

  expect(await codeOf(call('../admin'))).toBe('invalid-argument')
  expect(await codeOf(call('builds', { method: 'DELETE' }))).toBe('permission-denied')
  expect(await codeOf(call('builds', { name: 'constructor' }))).toBe('not-found')
  expect(await codeOf(call('builds', {}, anonymous))).toBe('unauthenticated')
  expect(await codeOf(call('builds', { right: 'admin' }, contributor))).toBe('forbidden')
  // Rights on a page of their own do not reach this installation's secret.
  const elsewhere = at('remote', { resource: 'contributor', right: 'admin' })
  expect(await codeOf(contributor.post(elsewhere, { name: 'ci' }))).toBe('not-found')
  await maintainer.delete(target)
  expect(await codeOf(call('builds'))).toBe('not-found')
  expect(sites.requests()).toEqual([])
})

test('with the right "read" a visitor may call, but cannot use up the others’ calls', async () => {
  const { anonymous, sites, call } = await startWithRemote(onTestFinished, { right: 'read' })
  sites.serve('ci/v1/builds', 'ok')
  const answers = await Promise.all(
    Array.from({ length: 150 }, () => call('builds', {}, anonymous)),
  )

  const refused = answers.filter(({ status }) => status === 429)
  expect(refused[0].body.detail).toMatch(/limit of 60 calls/)
  expect(sites.requests()).toHaveLength(answers.length - refused.length)
  expect(sites.requests().length).toBeGreaterThanOrEqual(60)
  expect((await call('builds')).body.body).toBe('ok')
})

test('an answer or a body over its limit, and a dead service, each get their own code', async () => {
  const started = await startWithRemote(onTestFinished, { methods: ['GET', 'HEAD', 'PUT'] })
  const { maintainer, target, sites, call, publish } = started
  const body = Buffer.alloc(2 * 1024 * 1024 + 1)
  sites.serve('ci/v1/big', { headers: { 'content-length': body.length }, body })
  sites.serve('ci/v1/bomb', { headers: { 'content-encoding': 'gzip' }, body: gzipSync(body) })

  expect((await call('big')).body.code).toBe('too-large')
  expect((await call('bomb')).body.code).toBe('too-large')
  expect((await call('big', { method: 'HEAD' })).body).toMatchObject({ status: 200, body: '' })
  expect((await call('x', { method: 'PUT', body: 'é'.repeat(600_000) })).body.code).toBe(
    'too-large',
  )

  await publish({ remotes: { ci: { url: `http://127.0.0.1:${await freePort()}/` } } })
  await maintainer.put(target)
  expect((await call('')).body.code).toBe('unreachable')
})

test('Oriel refuses to call itself, by any name and on any of its ports', async () => {
  const metricsPort = await freePort()
  const resolve = async () => [{ address: '127.0.0.1', family: 4 }]
  const started = await startWithRemote(onTestFinished, {}, { metricsPort, resolve })
  const { maintainer, target, port, call, publish } = started
  const hosts = ['localhost', '127.0.0.1', 'hello.localhost', 'alias.example']
  const urls = hosts.map((host) => `http://${host}:${port}/api/v1/session`)

  for (const url of [...urls, `http://127.0.0.1:${metricsPort}/metrics`]) {
    await publish({ remotes: { ci: { url, headers: { 'X-Forwarded-User': 'maintainer' } } } })
    await maintainer.put(target)
    expect((await call('')).body, url).toMatchObject({
      code: 'address-refused',
      detail: expect.stringContaining('is Oriel itself'),
    })
  }
})

test('a private address is refused unless the operator allows those', async () => {
  const { sites, call } = await startWithRemote(onTestFinished, {}, { allowedNetworks: 'public' })
  expect((await call('builds')).body.code).toBe('address-refused')
  expect(sites.requests()).toEqual([])
})

test('a moved remote waits for consent, and its secret stays behind even then', async () => {
  const { maintainer, target, sites, prefix, call, publish } = await startWithRemote(onTestFinished)
  const other = `${sites.origin('other')}/v1/`
  const listed = async () =>
    (await maintainer.get('/repos/maintainer/atlas/apps?all=true')).body.apps.at(-1)

  await publish({ remotes: { ci: remoteAt(other), second: remoteAt(prefix) } })
  expect((await listed()).update.demands.map(({ text }) => text)).toEqual([
    `Let people with write rights call ${other} (GET) with your “API key”. You will have to enter “API key” again`,
    `Let people with write rights call ${prefix} (GET) with your “API key”`,
  ])
  expect((await call('held', { name: 'second' })).body.code).toBe('not-found')
  await call('held')

  await maintainer.put(target)
  expect((await call('moved')).body).toMatchObject({ code: 'not-configured' })
  await call('stayed', { name: 'second' })
  expect(sites.requests().map(({ url }) => url)).toEqual([`${prefix}held`, `${prefix}stayed`])
  expect((await listed()).needsSettings).toBe(true)
  expect((await maintainer.get(`${target}/settings`)).body.apiKey).toBe(false)

  // Saving what a stale form read is not entering the secret again.
  expect((await maintainer.put(`${target}/settings`, { apiKey: true })).status).toBe(400)
  await maintainer.put(`${target}/settings`, { apiKey: 'new-key' })
  await call('moved')
  expect(sites.requests(other)).toMatchObject([{ headers: { authorization: 'Bearer new-key' } }])
})

test('a personal app calls with its owner’s secret on anybody’s page', async () => {
  const { contributor, maintainer, target, sites, at, publish } =
    await startWithRemote(onTestFinished)
  await publish({ personal: true })
  await maintainer.delete(target)
  await contributor.put('/me/apps/notes')
  const { modules } = (await contributor.get('/modules?resource=maintainer/atlas')).body
  const { installation } = modules.find(({ id }) => id === 'notes/main')
  const call = (caller) => caller.post(at('remote', { installation }), { name: 'ci' })

  expect((await call(contributor)).body.detail).toMatch(/has yet to set “API key”/)
  await contributor.put('/me/apps/notes/settings', { apiKey: 'mine' })
  await call(contributor)
  expect((await call(maintainer)).status).toBe(404)
  expect(sites.requests()).toMatchObject([{ headers: { authorization: 'Bearer mine' } }])
})

test('no other call or answer has the secret', async () => {
  const { maintainer, target, sites, prefix, at, call, publish } =
    await startWithRemote(onTestFinished)
  await maintainer.put(`${target}/settings`, { apiKey: 'never-seen' })
  const url = `${prefix}page?k={settings.apiKey}`
  await publish({ modules: [{ type: 'tab', on: 'repo', key: 'main', label: 'Main', url }] })
  await maintainer.put(target)

  const answers = await Promise.all([
    maintainer.get(at('probe')),
    maintainer.get('/modules?resource=maintainer/atlas'),
    maintainer.get('/repos/maintainer/atlas/apps?all=true'),
    maintainer.get(`${target}/settings`),
    maintainer.put(`${target}/settings`, { apiKey: 'never-seen\0' }),
    call('../out'),
  ])
  expect(sites.requests(prefix)).toHaveLength(1)
  expect(JSON.stringify([answers, sites.requests()])).not.toContain('never-seen')
})
