import { expect, onTestFinished, test } from 'vitest'
import { ACCOUNT, startConnect } from '../../../../test-support/connect.ts'
import { page } from '../../../../test-support/connect-app.ts'
import { eventually } from '../../../../test-support/webhooks.ts'

const signatureOf = ({ headers }) => headers.authorization.replace('JWT ', '')

test('an app is installed, uninstalled whatever it answers, and installed again', async () => {
  const { add, maintainer, url } = await startConnect(onTestFinished)
  const oauthConsumer = { clientId: '{{consumerKey}}' }
  const app = await add('cycle', { modules: { oauthConsumer } })
  const first = app.tenant()
  expect(first).toMatchObject({
    eventType: 'installed',
    key: 'cycle',
    productType: 'bitbucket',
    baseUrl: url,
    baseApiUrl: url,
    principal: { type: 'user', username: 'maintainer', uuid: expect.stringMatching(/^\{.+\}$/) },
    consumer: { key: 'cycle' },
  })
  await maintainer.put(`${ACCOUNT}/cycle`)
  expect(app.posts('/installed')).toHaveLength(1)

  app.at('/uninstalled', { status: 404 })
  expect((await maintainer.delete(`${ACCOUNT}/cycle?forget=true`)).status).toBe(204)
  await eventually(() => app.posts('/uninstalled')).toHaveLength(1)
  const [farewell] = app.posts('/uninstalled')
  app.verify('POST', farewell.url, signatureOf(farewell))
  expect(farewell.json).toMatchObject({ eventType: 'uninstalled', clientKey: first.clientKey })
  expect(farewell.body).not.toContain(first.sharedSecret)
  expect((await app.call('GET', '/2.0/user')).body.error.message).toContain('was uninstalled')
  const states = async () =>
    (await maintainer.get('/apps/cycle/deliveries')).body.deliveries.map(({ state }) => state)
  await eventually(states).toEqual(['failed'])

  await maintainer.put(`${ACCOUNT}/cycle`)
  expect(app.tenant().sharedSecret).not.toBe(first.sharedSecret)
  expect((await app.call('GET', '/2.0/user')).body.username).toBe('maintainer')
})

test('an uninstall that is told to wait is kept, and is still signed days later', async () => {
  const { add, maintainer, deps } = await startConnect(onTestFinished)
  const app = await add('busy')
  const log = async () => (await maintainer.get('/apps/busy/deliveries')).body.deliveries
  app.at('/uninstalled', { status: 429, headers: { 'retry-after': '120' } })
  await maintainer.delete(`${ACCOUNT}/busy`)
  await eventually(log).toMatchObject([{ state: 'pending', attempts: 1 }])

  // Any install clears old connections away.
  await deps.store.updateTable('connections').set({ changedAt: '2000' }).execute()
  await add('other')
  app.at('/uninstalled', { status: 204 })
  await deps.store.updateTable('deliveries').set({ dueAt: '2000' }).execute()
  await eventually(log).toMatchObject([{ state: 'delivered', attempts: 2 }])
  const farewell = app.posts('/uninstalled').at(-1)
  app.verify('POST', farewell.url, signatureOf(farewell))
})

test('a webhook’s 410 ends it, and a redirect is named and not followed', async () => {
  const { add, maintainer } = await startConnect(onTestFinished)
  const app = await add('gone')
  const answers = [{ status: 410 }, { status: 308, headers: { location: '/base/new' } }]
  app.at('/hook', () => answers.shift() ?? { status: 308 })
  for (const event of ['issue:created', 'issue:updated'])
    await maintainer.post('/events', { resource: 'maintainer/atlas', event })

  await eventually(
    async () => (await maintainer.get('/apps/gone/deliveries')).body.deliveries,
  ).toMatchObject([
    { state: 'pending', outcome: expect.stringContaining('new address in the descriptor') },
    { state: 'failed', attempts: 1 },
  ])
  expect(app.posts('/new')).toEqual([])
})

test('a key that a failed install link frees takes no secret to its next publisher', async () => {
  const { serve, register, contributor, maintainer } = await startConnect(onTestFinished)
  const app = serve('freed')
  const secretOf = async (caller) =>
    (await caller.get('/apps/freed/credentials')).body.signingSecret
  let seen = ''
  app.at('/installed', async () => {
    seen = await secretOf(contributor)
    return { status: 500 }
  })
  const link = { descriptor_uri: app.source, target: { kind: 'account', owner: 'contributor' } }
  const { digest } = (await contributor.post('/install-links/offer', link)).body
  await contributor.post('/install-links/accept', { ...link, digest })

  await register('freed')
  expect(seen).toMatch(/^whsec_/)
  expect(await secretOf(maintainer)).not.toBe(seen)
})

test('a failed install quotes the app, without the secret, and leaves nothing', async () => {
  const { register, maintainer, deps } = await startConnect(onTestFinished)
  const app = await register('picky')
  app.at('/installed', ({ body }) => ({ status: 401, body: `Not on my list: ${body}` }))

  const { status, body } = await maintainer.put(`${ACCOUNT}/picky`)
  expect(status).toBe(422)
  expect(body.detail).toContain('401 Unauthorized: Not on my list')
  expect(body.detail).not.toContain(app.tenant().sharedSecret.slice(0, 8))
  expect((await maintainer.get(`${ACCOUNT}?all=true`)).body.apps).toEqual([])
  expect(await deps.store.selectFrom('connections').selectAll().execute()).toEqual([])
})

test('an app may call back before it answers, and then has its own page opened', async () => {
  const { register, maintainer } = await startConnect(onTestFinished)
  const postInstallRedirect = { key: 'next', url: '/welcome?who={target_user.username}' }
  const app = await register('eager', { modules: { postInstallRedirect } })
  app.at('/installed', async () => ({
    status: (await app.call('GET', '/2.0/repositories/maintainer/vault')).status,
  }))

  const { redirect } = (await maintainer.put(`${ACCOUNT}/eager`)).body
  expect(redirect).toContain(`${app.base}/welcome?who=maintainer&jwt=`)
  app.verify('GET', redirect)
})

test('a push arrives signed and in Bitbucket’s shape, even behind an unanswered uninstall', async () => {
  const { add, maintainer, clone, asMaintainer } = await startConnect(onTestFinished)
  const app = await add('hooked')
  app.at('/uninstalled', { status: 503 })
  await maintainer.delete(`${ACCOUNT}/hooked`)
  await maintainer.put(`${ACCOUNT}/hooked`)

  const parent = clone.commit({ a: '1' })
  const hash = clone.commit({ a: '2' }, 'Subject\n\nBody')
  await clone.push(asMaintainer('maintainer/fresh'), 'main')
  await eventually(() => app.posts('/hook')).toHaveLength(1)

  const [hook] = app.posts('/hook')
  app.verify('POST', hook.url, signatureOf(hook))
  const target = { hash, message: 'Subject\n\nBody\n', parents: [{ hash: parent }] }
  expect(hook.json).toMatchObject({
    event: 'repo:push',
    data: {
      actor: { username: 'maintainer' },
      repository: { full_name: 'maintainer/fresh', is_private: true },
      push: {
        changes: [{ old: null, created: true, new: { type: 'branch', name: 'main', target } }],
      },
    },
  })
})

test('an app with no authentication gets neither a secret nor a token', async () => {
  const { add, open, anonymous } = await startConnect(onTestFinished)
  const app = await add('plain', { authentication: { type: 'none' } })
  expect(app.tenant()).not.toHaveProperty('sharedSecret')
  const { url } = (await (await open(anonymous, 'plain')).bridge('sign', 'main')).body
  expect([...new URL(url).searchParams.keys()]).toEqual(['repo', 'xdm_c', 'xdm_e'])
})

test('an update that moves the app sends it a new secret once it is accepted', async () => {
  const { add, register, maintainer } = await startConnect(onTestFinished)
  await add('mover')
  const moved = await register('moved', { key: 'mover', modules: { repoPages: [page('main')] } })
  expect(moved.posts('/installed')).toEqual([])
  await maintainer.put(`${ACCOUNT}/mover`)
  const authorization = `JWT ${moved.token('GET', '/2.0/user', { iss: 'mover' })}`
  expect((await moved.call('GET', '/2.0/user', undefined, authorization)).status).toBe(200)
})

test('an install link changes nothing until it is accepted, and nothing if the app refuses', async () => {
  const { serve, contributor, anonymous } = await startConnect(onTestFinished)
  const app = serve('linked')
  const link = { descriptor_uri: app.source, redirect_uri: `${app.base}/done?a=1` }
  const offer = (fields = {}) => contributor.post('/install-links/offer', { ...link, ...fields })
  const { digest } = (await offer()).body
  const target = { kind: 'account', owner: 'contributor' }
  const accept = (fields = {}) =>
    contributor.post('/install-links/accept', { ...link, digest, target, ...fields })

  expect((await anonymous.post('/install-links/offer', link)).status).toBe(401)
  for (const redirect_uri of [`${app.base}ment/`, 'https://elsewhere.example/base/'])
    expect((await offer({ redirect_uri })).body.detail).toContain('must lie under')
  expect((await accept({ digest: 'other' })).body.detail).toContain('has changed')
  expect((await accept({ target: { ...target, owner: 'maintainer' } })).status).toBe(403)
  app.at('/installed', { status: 500 })
  expect((await accept()).status).toBe(422)
  expect((await anonymous.get('/apps/linked')).status).toBe(404)

  app.at('/installed', { status: 204 })
  const { redirect } = (await accept()).body
  expect(new URL(redirect).searchParams.get('client_key')).toBe(app.tenant().clientKey)
  app.verify('GET', redirect)
  const byKey = await offer({ descriptor_uri: undefined, addon_key: 'linked' })
  expect(byKey.body.publisher).toBe('contributor')
  const impostor = serve('impostor', { key: 'linked' })
  expect((await offer({ descriptor_uri: impostor.source })).status).toBe(409)
})
