import { expect, onTestFinished, test, vi } from 'vitest'
import { startConnect } from '../../../../../test-support/connect.ts'
import { runGit } from '../../../../../test-support/git.ts'
import { eventually } from '../../../../../test-support/webhooks.ts'

const ATLAS = '/2.0/repositories/maintainer/atlas'
const VAULT = '/2.0/repositories/maintainer/vault'

test('a bad token is refused with what is wrong with it', async () => {
  const { add, open, maintainer } = await startConnect(onTestFinished)
  const app = await add('app')
  const sign = (claims?, keys?) => app.token('GET', '/2.0/user', claims, keys)
  const now = Math.floor(Date.now() / 1000)
  const unsigned = `${Buffer.from('{"alg":"none"}').toString('base64url')}.${sign().split('.')[1]}.`
  const framed = (await (await open(maintainer, 'app')).bridge('sign', 'main')).body.token

  for (const [token, words] of [
    [sign({}, { ...app.tenant(), sharedSecret: 'guess' }), 'signature'],
    [
      app.token('GET', '/2.0/user?other=1'),
      '"qsh" is not the hash of this request, "GET&/2.0/user&"',
    ],
    [sign({ qsh: 'context-qsh' }), '"qsh"'],
    [sign({ iss: 'another' }), 'issuer'],
    [sign({ sub: 'connection:unknown' }), 'client key'],
    [sign({ exp: now - 61 }), 'expired'],
    [sign({ nbf: now + 600 }), 'clock must be within 60 s'],
    [sign({ exp: undefined }), '"exp"'],
    [unsigned, '("alg") is "none"'],
    [framed, 'client key'],
    ['rubbish', 'not well formed'],
  ]) {
    expect(await app.call('GET', '/2.0/user', undefined, `JWT ${token}`)).toMatchObject({
      status: 401,
      body: { type: 'error', error: { message: expect.stringContaining(words) } },
    })
  }
  expect((await app.call('GET', `/2.0/user/?jwt=${sign()}`, undefined, '')).status).toBe(200)

  // The app's clock may be up to a minute ahead or behind.
  vi.setSystemTime(now * 1000)
  onTestFinished(() => void vi.useRealTimers())
  for (const times of [{ iat: now + 60, nbf: now + 60 }, { exp: now - 59 }])
    expect((await app.call('GET', '/2.0/user', undefined, `JWT ${sign(times)}`)).status).toBe(200)
})

test('a token reaches only its scopes and its own installation', async () => {
  const { add, maintainer } = await startConnect(onTestFinished)
  const blind = await add('blind', { scopes: [] })
  expect(await blind.call('GET', ATLAS)).toMatchObject({
    status: 403,
    body: { error: { message: expect.stringContaining('scope "repository"') } },
  })

  const app = await add('local', {}, '/repos/maintainer/vault/apps')
  const { uuid } = (await app.call('GET', VAULT)).body
  await maintainer.put('/repos/maintainer/atlas/apps/local')
  expect((await app.call('GET', VAULT)).status).toBe(404)
  const hidden = await app.call('GET', `/2.0/repositories/{}/${uuid}`)
  expect([hidden.status, hidden.body.error.message]).toEqual([
    404,
    expect.not.stringContaining('vault'),
  ])
  const { values } = (await app.call('GET', '/2.0/repositories/maintainer')).body
  expect(values.map(({ name }) => name)).toContain('atlas')
  expect(values.filter(({ is_private }) => is_private)).toEqual([])
  expect((await app.call('POST', '/api/v1/tokens', { name: 'x' })).status).toBeGreaterThanOrEqual(
    400,
  )
})

test('repositories, commits, refs and source come in Bitbucket’s shapes and pages', async () => {
  const { add, clone, asMaintainer, url } = await startConnect(onTestFinished)
  const app = await add('reader')
  const hashes = ['1', '2', '3'].map((text) => clone.commit({ 'a b/é.json': text, top: '' }))
  clone.git('tag', '--annotate', '--message', 'One', 'v1', hashes[0])
  await clone.push(asMaintainer('maintainer/fresh'), 'main', 'main:topic/x', 'v1')
  const get = async (path) => (await app.call('GET', path.replace(url, ''))).body

  const repo = await get('/2.0/repositories/maintainer/fresh/')
  expect(repo).toMatchObject({ type: 'repository', scm: 'git', mainbranch: { name: 'main' } })
  expect(await get(`/2.0/repositories/{}/${repo.uuid}`)).toEqual(repo)
  expect(await get(`/2.0/repositories/${encodeURIComponent(repo.owner.uuid)}/fresh`)).toEqual(repo)
  const self = repo.links.self.href

  const first = await get(`${self}/commits/topic/x?pagelen=2`)
  expect(first).toMatchObject({
    page: 1,
    pagelen: 2,
    values: [{ hash: hashes[2] }, { hash: hashes[1] }],
  })
  const last = await get(first.next)
  expect(last).toMatchObject({
    values: [{ parents: [], author: { raw: 'test <test@example.com>' } }],
  })
  expect(last).not.toHaveProperty('next')
  expect(await get(`${self}/commit/v1`)).toEqual(last.values[0])
  expect((await get(`${self}/refs/tags`)).values).toMatchObject([{ target: { hash: hashes[0] } }])
  expect(await get(`${self}/refs/branches`)).toMatchObject({ size: 2 })

  const [directory] = (await get(`${self}/src/topic/x/`)).values
  expect(directory).toMatchObject({ type: 'commit_directory', path: 'a b' })
  const [file] = (await get(directory.links.self.href)).values
  expect(file).toMatchObject({ type: 'commit_file', path: 'a b/é.json', size: 1 })
  expect(await get(file.links.meta.href)).toEqual(file)
  expect(await get(file.links.self.href)).toBe('3')
  expect((await get(`${self}/src`)).size).toBe(2)

  expect((await get(`${self}/commits?page=0`)).error.message).toContain('"page" must be')
  expect((await get(`${self}/src/main/absent`)).error.message).toContain('has nothing at')
  expect((await get(`${self}/pullrequests`)).error.message).toContain('does not serve')
})

test('properties are the app’s own, on a repository, a commit or an account', async () => {
  const app = await (await startConnect(onTestFinished)).add('keeper')
  const holders = [ATLAS, VAULT, `${ATLAS}/commit/HEAD`, '/2.0/users/contributor']
  const paths = holders.map((holder) => `${holder}/properties/keeper/note`)
  for (const path of paths) expect((await app.call('PUT', path, { path })).status).toBe(204)
  for (const path of paths) {
    expect((await app.call('GET', path)).body).toEqual({ path })
    expect((await app.call('DELETE', path)).status).toBe(204)
    expect((await app.call('GET', path)).status).toBe(404)
  }
  expect((await app.call('PUT', `${ATLAS}/properties/other/note`, {})).status).toBe(403)
  expect((await app.call('PUT', paths[0])).status).toBe(400)
  expect((await app.call('PUT', paths[0], 'x'.repeat(70_000))).status).toBe(413)
})

test('a custom event is checked against its definitions, and reaches other apps', async () => {
  const { add } = await startConnect(onTestFinished)
  const properties = {
    score: { type: 'number', required: true },
    slow: { type: 'string', pattern: '^(a+)+$' },
    repository: { $ref: '#/definitions/repository' },
  }
  const app = await add('scan', {
    definitions: { 'scan:result': { type: 'object', properties } },
    modules: { customEvents: { 'scan:done': { schema: { $ref: '#/definitions/scan:result' } } } },
  })
  const listener = await add('listener')
  const raise = (payload, path = 'maintainer/events/scan%3Adone') =>
    app.call('POST', `/2.0/addon/users/${path}`, payload)

  expect((await raise({})).body.error.message).toContain("required property 'score'")
  expect((await raise({ score: '1' })).body.error.message).toContain('payload/score must be number')
  expect((await raise({ score: 1, slow: `${'a'.repeat(64)}!` })).status).toBe(422)
  expect((await raise({ score: 1 }, 'maintainer/events/repo:push')).status).toBe(404)
  expect((await raise({ score: 1 }, 'contributor/events/scan:done')).status).toBe(403)

  const { uuid } = (await app.call('GET', ATLAS)).body
  await raise({ score: 1, repository: { type: 'repository', uuid } })
  await raise({ score: 2 })
  await eventually(() => listener.posts('/hook').map(({ json }) => json)).toMatchObject([
    { event: 'scan:done', data: { score: 1, repository: { full_name: 'maintainer/atlas' } } },
    { event: 'scan:done', data: { score: 2 } },
  ])
})

test('a JWT is traded for an access token, which clones and ends with the install', async () => {
  const { add, url, maintainer, clone } = await startConnect(onTestFinished)
  const app = await add('trader')
  const path = '/site/oauth2/access_token'
  const response = await fetch(url + path, {
    method: 'POST',
    headers: { authorization: `JWT ${app.token('POST', path)}` },
    body: new URLSearchParams({ grant_type: 'urn:bitbucket:oauth2:jwt' }),
  })
  const { access_token: token } = await response.json()
  const read = async () => (await app.call('GET', VAULT, undefined, `Bearer ${token}`)).status

  expect(await read()).toBe(200)
  const remote = `${url.replace('//', `//x-token-auth:${token}@`)}/maintainer/vault.git`
  expect((await runGit(clone.folder, 'fetch', remote)).ok).toBe(true)
  await maintainer.delete('/accounts/maintainer/apps/trader')
  expect(await read()).toBe(401)
})
