import { expect, onTestFinished, test } from 'vitest'
import { startConnect } from '../../../../test-support/connect.ts'
import { page } from '../../../../test-support/connect-app.ts'

const PULL_REQUEST = 'org.bitbucket.pullrequest.overview.informationPanel'
const queryOf = ({ url }) => Object.fromEntries(new URL(url).searchParams)

test('an address is filled within the scopes, and signed as Atlassian’s library expects', async () => {
  const { add, open, maintainer, url } = await startConnect(onTestFinished)
  const written =
    '/a&b/?old={repo_path}&id={repository.uuid}&who={user_username}&pr={pullrequest.id}&x={nope}' +
    '&admin={repository.has_permission(permission="admin")}&m=2&m=1&s=a+b*'
  const modules = { repoPages: [page('main', written)] }
  const wide = await add('wide', { modules })
  const narrow = await add('narrow', { modules, scopes: [] })

  const shown = await open(maintainer, 'wide')
  const signed = (await shown.bridge('sign', 'main')).body
  expect(signed.url).toContain('old=maintainer%2Fatlas&id=%7B')
  expect(queryOf(signed)).toMatchObject({
    who: 'maintainer',
    pr: '',
    x: '',
    admin: 'true',
    xdm_e: url,
  })
  expect(wide.verify('GET', signed.url)).toMatchObject({
    aud: [wide.tenant().clientKey],
    sub: signed.context.user.uuid,
  })
  expect(shown.modules[0].url).not.toContain('jwt')
  expect(JSON.stringify([shown.modules, signed])).not.toContain(wide.tenant().sharedSecret)

  const bare = (await (await open(maintainer, 'narrow')).bridge('sign', 'main')).body
  expect(queryOf(bare)).toMatchObject({ old: '', id: '', who: '', admin: '' })
  expect(bare.context).toEqual({ app: { key: 'narrow' } })
  expect(narrow.verify('GET', bare.url)).not.toHaveProperty('sub')
})

test('a link gets a token only on the app’s own origin', async () => {
  const { add, open, anonymous } = await startConnect(onTestFinished)
  const webItems = [page('own'), page('away', 'https://away.example/?r={repo_path}')]
  const app = await add('links', { modules: { webItems } })
  const { bridge } = await open(anonymous, 'links')
  app.verify('GET', (await bridge('sign', 'own')).body.url)
  expect((await bridge('sign', 'away')).body.url).toBe('https://away.example/?r=maintainer%2Fatlas')
})

test('each module is shown only at its place, to those who may see it, in order of weight', async () => {
  const { add, open, maintainer, contributor, anonymous } = await startConnect(onTestFinished)
  const conditions = [
    { condition: 'equals', target: 'pullrequest.state', params: { value: 'OPEN' } },
  ]
  const modules = {
    repoPages: [page('main'), page('first', '/', { weight: 1 })],
    adminPages: [page('admin', '/', { location: 'org.bitbucket.repository.admin' })],
    profileTabs: [page('profile')],
    configurePage: page('configure'),
    generalPages: [page('general')],
    webPanels: [page('review', '/?id={pullrequest.id}', { location: PULL_REQUEST, conditions })],
    fileViews: [
      page('viewer', '/?f={file_path}&c={file_cset}', { file_matches: { extensions: ['md'] } }),
    ],
  }
  await add('all', { modules, scopes: ['pullrequest'] })
  await add('local', { modules }, '/repos/maintainer/atlas/apps')
  const keysFor = async (viewer, query = {}, key = 'all') => (await open(viewer, key, query)).keys

  expect(await keysFor(contributor)).toEqual(['first', 'main', 'general'])
  expect(await keysFor(contributor, { location: 'settings' })).toEqual(['general'])
  expect((await (await open(contributor, 'all')).bridge('sign', 'admin')).status).toBe(404)
  expect(await keysFor(maintainer)).toEqual(['first', 'main', 'admin', 'general'])
  expect(await keysFor(maintainer, { resource: 'maintainer' })).toEqual([
    'profile',
    'configure',
    'general',
  ])
  expect(await keysFor(maintainer, {}, 'local')).toContain('configure')

  const file = (path) => ({ context: JSON.stringify({ file: { path } }) })
  expect(await keysFor(anonymous, file('a.txt'))).not.toContain('viewer')
  const viewer = (await open(anonymous, 'all', file('a b/C.MD'))).modules.at(-1)
  expect(viewer.url).toMatch(/\?f=a%20b%2FC\.MD&c=[0-9a-f]{40}$/)

  const pull = (state) => ({
    location: PULL_REQUEST,
    context: JSON.stringify({ pullrequest: { id: 7, state } }),
  })
  expect(await keysFor(anonymous, pull('MERGED'))).toEqual(['general'])
  expect((await open(anonymous, 'all', pull('OPEN'))).modules[1].url).toMatch(/\?id=7$/)
  for (const context of ['{"repository":{"full_name":"maintainer/vault"}}', '[', '{"file":{}}']) {
    const { body } = await anonymous.get(`/modules?resource=maintainer/atlas&context=${context}`)
    expect(body.detail).toContain('The context must be')
  }
})

test('a personal app is seen by its user alone', async () => {
  const { register, open, maintainer, contributor } = await startConnect(onTestFinished)
  const app = await register('mine', { contexts: ['individual'] })
  expect((await contributor.put('/accounts/contributor/apps/mine')).status).toBe(422)
  await contributor.put('/me/apps/mine')
  expect(app.tenant().principal.username).toBe('contributor')
  expect((await open(contributor, 'mine')).keys).toEqual(['main'])
  expect((await open(maintainer, 'mine')).keys).toEqual([])
})

test('a frame’s request is held to the scopes, the target and the viewer', async () => {
  const { add, open, maintainer, contributor, anonymous } = await startConnect(onTestFinished)
  const wide = await add('wide')
  await add('local', {}, '/repos/maintainer/atlas/apps')
  await add('blind', { scopes: [] })
  async function statusOf(viewer, key, url, method = 'GET', body?) {
    const answer = await (await open(viewer, key)).bridge('request', 'main', { method, url, body })
    return answer.body.status
  }

  const vault = '/2.0/repositories/maintainer/vault'
  expect(await statusOf(maintainer, 'wide', vault)).toBe(200)
  expect(await statusOf(contributor, 'wide', vault)).toBe(404)
  expect(await statusOf(maintainer, 'local', vault)).toBe(404)
  expect(await statusOf(maintainer, 'blind', '/2.0/repositories/maintainer/atlas')).toBe(403)
  expect(await statusOf(maintainer, 'blind', '/2.0/user')).toBe(403)
  expect(await statusOf(anonymous, 'wide', '/2.0/user')).toBe(401)
  for (const url of ['/api/v1/tokens', '/2.0/../api/v1/tokens', 'https://away.example/2.0/user'])
    expect(await statusOf(maintainer, 'wide', url)).toBe(403)

  const property = '/2.0/repositories/maintainer/atlas/properties/wide/colour'
  expect(await statusOf(contributor, 'wide', property, 'PUT', '"red"')).toBe(403)
  expect(await statusOf(maintainer, 'wide', property, 'PUT', '"red"')).toBe(204)
  expect(await statusOf(anonymous, 'wide', property)).toBe(200)
  await wide.call('PUT', property, { _attributes: ['read_only'] })
  expect(await statusOf(maintainer, 'wide', property, 'DELETE')).toBe(403)
  expect(await statusOf(contributor, 'wide', '/2.0/users/maintainer/properties/wide/a')).toBe(403)
})
