import { SignJWT } from 'jose'
import { expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../../test-support/api.ts'
import { scratchFolder } from '../../../test-support/folders.ts'
import { createClone, remotesFor, runGit } from '../../../test-support/git.ts'
import { newKey } from '../../../test-support/providers.ts'
import { tabApp } from '../../../test-support/registry.ts'
import { startSignIn } from '../../../test-support/sign-in.ts'

const ISSUER = 'https://git.example'

async function start(range = '127.0.0.0/8') {
  const proxy = { kind: 'proxy', header: 'X-User', ranges: [range] }
  const registry = await startSignIn(proxy, { embedOrigins: [ISSUER] })
  const as = (name, headers = {}) =>
    createCaller(registry.url, { 'x-user': name, origin: registry.url, ...headers })
  return { ...registry, as }
}
const nameOf = async (caller) => (await caller.get('/session')).body.viewer?.username

test('a proxy names the user, whose writes still need the host’s origin', async () => {
  const { url, addRepo } = await start()
  addRepo('reader/notes')
  const caller = createCaller(url, { 'x-user': 'reader' })
  expect((await caller.get('/session')).body.viewer).toEqual({
    username: 'reader',
    isOperator: false,
  })
  expect((await caller.get('/repos/reader/notes/settings')).status).toBe(200)
  expect((await caller.post('/tokens', { name: 'a' })).status).toBe(403)
  expect((await caller.post('/tokens', { name: 'a' }, { origin: url })).status).toBe(201)
  expect((await caller.get('/session', { 'x-user': 'api' })).status).toBe(403)
})

test('a proxy is believed only from its own addresses', async () => {
  const { as } = await start('127.0.0.2/32')
  expect((await as('admin').get('/session')).body.viewer).toBeNull()
})

test('a name is the same in UTF-8, Latin-1 and percent-encoding', async () => {
  const { as } = await start()
  const asBytes = (text) => Buffer.from(text).toString('latin1')
  for (const value of [asBytes('jürgen'), asBytes('ju\u0308rgen'), 'jürgen', 'j%C3%BCrgen'])
    expect(await nameOf(as(value))).toBe('jürgen')
})

test('a proxy’s own token is ignored, and a wrong one of Oriel’s is not', async () => {
  const { as, url } = await start()
  const { privateKey } = await newKey()
  const idToken = (iss) =>
    new SignJWT({ iss, aud: 'proxy', sub: '1' })
      .setProtectedHeader({ alg: 'ES256' })
      .sign(privateKey)
  const tokens = await Promise.all(
    ['https://id.example', ISSUER, 'accounts.google.com'].map(idToken),
  )
  const statusOf = async (token, headers = {}) =>
    (await createCaller(url, headers).get('/session', { authorization: `Bearer ${token}` })).status

  for (const authorization of [
    ...[...tokens, 'ya29.opaque'].map((token) => `Bearer ${token}`),
    `Basic ${btoa('ann:her password')}`,
    'Negotiate YII=',
  ]) {
    const ann = as('ann', { authorization })
    expect(await nameOf(ann)).toBe('ann')
    expect((await ann.post('/tokens', { name: 'a' })).status).toBe(201)
    expect((await ann.post('/tokens', { name: 'a' }, { origin: 'null' })).status).toBe(403)
  }
  expect(await statusOf(tokens[0])).toBe(200)
  expect(await statusOf('ya29.opaque', { 'sec-fetch-site': 'same-origin' })).toBe(200)
  expect(await statusOf('mistyped')).toBe(401)
  expect(await statusOf('oriel_token_revoked', { 'x-user': 'ann' })).toBe(401)
})

test('unusual names push, clone, collaborate and run apps', async () => {
  const { as, url } = await start()
  const names = ['jürgen', "o'neil@example.org", 'a_b.com#EXT#@t.example', '山田 $HOME&a=b|c']
  const [jürgen, ...others] = names.map(encodeURIComponent)
  const clone = createClone(scratchFolder(onTestFinished))
  clone.commit({ 'README.md': 'Hello' })
  const remoteOfJürgen = await remotesFor(as(jürgen), url)

  await as(jürgen).post('/apps', tabApp('reader', { permissions: ['repo:read'] }))

  for (const name of [jürgen, ...others]) {
    const owner = as(name)
    const remote = await remotesFor(owner, url)
    const pushed = await clone.push(remote(`${name}/notes`), 'main')
    expect(pushed.ok, pushed.output).toBe(true)
    expect((await owner.get(`/profiles/${name}/repos`)).body.repos).toMatchObject([
      { fullName: `${decodeURIComponent(name)}/notes` },
    ])
    expect(await (await owner.fetch(`/${name}/notes/raw/main/README.md`)).text()).toBe('Hello')
    await owner.put(`/repos/${name}/notes/collaborators/${jürgen}`, { right: 'read' })
    const fetched = await runGit(clone.folder, 'ls-remote', remoteOfJürgen(`${name}/notes`))
    expect(fetched.output).toContain('refs/heads/main')

    await owner.put(`/repos/${name}/notes/apps/reader`)
    const resource = `${decodeURIComponent(name)}/notes`
    const [{ id, installation }] = (await owner.get(`/modules?resource=${name}/notes`)).body.modules
    const path = `/repos/${resource}/commits`
    const query = new URLSearchParams({ resource, module: id, installation, path })
    expect((await owner.get(`/bridge/request?${query}`)).body.commits).toHaveLength(1)
  }
})
