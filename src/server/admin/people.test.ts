import { describe, expect, onTestFinished, test } from 'vitest'
import { createCaller, signIn } from '../../../test-support/api.ts'
import { startTestRegistry } from '../../../test-support/registry.ts'
import { startSignIn, startWithMock } from '../../../test-support/sign-in.ts'
import { issueSecret } from '../packages/site/secrets.ts'

const PROXY = { kind: 'proxy', header: 'x-user', ranges: ['127.0.0.1/32'] }

async function startBehindProxy() {
  const registry = await startSignIn(PROXY)
  async function as(name) {
    const headers = { 'x-user': encodeURIComponent(name), origin: registry.url }
    const caller = createCaller(registry.url, headers)
    await caller.get('/session')
    return caller
  }
  return { ...registry, as, admin: await as('admin'), member: await as('member') }
}

const viewerOf = async (caller) => (await caller.get('/session')).body.viewer
const withToken = (url, token) => createCaller(url, { authorization: `Bearer ${token}` })
const refusal = (status, text) => ({ status, body: { detail: expect.stringContaining(text) } })

describe('disabling', () => {
  test('ends sessions, tokens and grants, and enabling brings none of them back', async () => {
    const { url, deps, maintainer, contributor } = await startTestRegistry(onTestFinished)
    const { store, forge } = deps
    const script = withToken(url, (await contributor.post('/tokens', { name: 'ci' })).body.token)
    const userId = (await forge.findUser('contributor')).id
    const grant = { userId, appId: (await maintainer.get('/apps/insights')).body.id, grantedAt: '' }
    await store.insertInto('identityGrants').values(grant).execute()
    await store
      .insertInto('oauthGrants')
      .values({ ...grant, id: 'g', scope: '' })
      .execute()

    const disabled = await maintainer.patch('/admin/users/contributor', { disabled: true })
    expect(disabled.body).toMatchObject({ username: 'contributor', disabled: true })
    expect(await createCaller(url).post('/session', { username: 'contributor' })).toMatchObject(
      refusal(403, 'disabled'),
    )

    await maintainer.patch('/admin/users/contributor', { disabled: false })
    expect(await viewerOf(contributor)).toBeNull()
    expect((await script.get('/tokens')).status).toBe(401)
    for (const table of ['identityGrants', 'oauthGrants'])
      expect(await store.selectFrom(table).selectAll().execute()).toEqual([])
    expect(await viewerOf(await signIn(url, 'contributor'))).toMatchObject({ isOperator: false })
  })

  test('ends the token of a service that acts for them', async () => {
    const { url, deps, maintainer, contributor } = await startTestRegistry(onTestFinished)
    const { site } = await deps.store.selectFrom('hostedApps').select('site').executeTakeFirst()
    const token = await issueSecret(deps.store, 'token', { site, sessionId: null })
    expect((await withToken(url, token).get('/session')).status).toBe(200)

    await maintainer.patch('/admin/users/contributor', { operator: true })
    await contributor.patch('/admin/users/maintainer', { disabled: true })
    expect((await withToken(url, token).get('/session')).status).toBe(401)
  })

  test('keeps out someone whom the proxy still names, and leaves their repositories to operators', async () => {
    const { admin, member, as, addRepo } = await startBehindProxy()
    await addRepo('member/notes')
    expect((await admin.get('/repos/member/notes')).status).toBe(404)

    await admin.patch('/admin/users/member', { disabled: true })
    expect(await viewerOf(member)).toBeNull()
    expect(await viewerOf(await as('MEMBER'))).toBeNull()
    expect((await member.get('/repos/member/notes')).status).toBe(404)
    expect((await member.post('/tokens', { name: 'ci' })).status).toBe(401)
    expect((await admin.get('/repos/member/notes/apps?all=true')).status).toBe(200)
  })

  test('keeps out someone whom the provider still signs in', async () => {
    const { signIn } = await startWithMock({ trustsNames: true })
    const { caller: admin } = await signIn('1', 'admin')
    await signIn('2', 'member')
    await admin.patch('/admin/users/member', { disabled: true })
    expect(await signIn('2', 'member')).toMatchObject({ failure: 'disabled', viewer: null })
  })
})

describe('operators', () => {
  test('a further one has the console, and stands in for owners with no account', async () => {
    const { admin, member, addRepo } = await startBehindProxy()
    await addRepo('acme/site')
    await addRepo('admin/own')
    await admin.patch('/admin/users/member', { operator: true })
    expect((await member.get('/admin/users')).status).toBe(200)
    expect((await member.get('/repos')).body.repos).toMatchObject([{ fullName: 'acme/site' }])

    await admin.patch('/admin/users/member', { operator: false })
    expect((await member.get('/admin/users')).status).toBe(403)
    expect((await member.get('/repos/acme/site')).status).toBe(404)
  })

  test('the last one can be neither disabled nor removed', async () => {
    const { admin, member } = await startBehindProxy()
    const last = refusal(409, 'last operator')
    expect(await admin.patch('/admin/users/admin', { disabled: true })).toMatchObject(last)
    await admin.patch('/admin/users/member', { operator: true })
    expect(await member.patch('/admin/users/admin', { operator: false })).toMatchObject(
      refusal(409, '--operator'),
    )

    await member.patch('/admin/users/admin', { disabled: true })
    expect((await admin.get('/admin/users')).status).toBe(403)
    for (const change of [{ disabled: true }, { operator: false }])
      expect(await member.patch('/admin/users/member', change)).toMatchObject(last)
  })

  test('of two who disable each other at once, one stays', async () => {
    const { admin, member } = await startBehindProxy()
    await admin.patch('/admin/users/member', { operator: true })
    await Promise.all([
      admin.patch('/admin/users/member', { disabled: true }),
      member.patch('/admin/users/admin', { disabled: true }),
    ])
    expect([await viewerOf(admin), await viewerOf(member)].filter(Boolean)).toHaveLength(1)
  })

  test('one who cannot sign in does not count', async () => {
    const { signIn, deps } = await startWithMock({ trustsNames: true })
    const { caller: admin } = await signIn('1', 'admin')
    await deps.forge.ensureUser('script')
    await admin.patch('/admin/users/script', { operator: true })
    expect((await admin.patch('/admin/users/admin', { disabled: true })).status).toBe(409)
  })
})

test('the list is searched, filtered and paged', async () => {
  const { admin, as } = await startBehindProxy()
  for (const name of ['Build_bot', 'build-lead', 'büro']) await as(name)
  await admin.patch(`/admin/users/${encodeURIComponent('büro'.normalize('NFD'))}`, {
    disabled: true,
  })
  const names = async (query) =>
    (await admin.get(`/admin/users?${query}`)).body.users.map(({ username }) => username)

  expect((await names('q=BUILD')).sort()).toEqual(['Build_bot', 'build-lead'])
  expect(await names('q=_')).toEqual(['Build_bot'])
  expect(await names('q=%25')).toEqual([])
  expect(await names('only=operators')).toEqual(['admin'])
  expect(await names('only=disabled')).toEqual(['büro'])
  expect((await admin.get('/admin/users?limit=4')).body.next).toBe(2)
  expect(await names('limit=4&page=2')).toEqual(['member'])
})

test('a change that is empty, unknown or for nobody is refused', async () => {
  const { admin } = await startBehindProxy()
  const change = (name, body) => admin.patch(`/admin/users/${name}`, body)
  expect(await change('member', {})).toMatchObject(refusal(400, '"disabled"'))
  expect(await change('member', { disable: true })).toMatchObject(refusal(400, '"disable"'))
  expect(await change('nobody', { disabled: true })).toMatchObject(refusal(404, 'nobody'))
})

test('sign-ins are approved, linked and dismissed, and all of it is recorded', async () => {
  const { signIn, addRepo, store } = await startWithMock({}, { operator: 'boss@example.org' })
  const verified = { email: 'boss@example.org', email_verified: true }
  const { caller: admin } = await signIn('0', undefined, verified)
  const requests = '/admin/sign-in-requests'
  await addRepo('acme/site')

  const stranger = await signIn('stranger', 'acme')
  expect((await admin.delete(`${requests}/${stranger.code}`)).status).toBe(204)
  const first = await signIn('first', 'acme')
  expect((await admin.get(requests)).body.requests).toMatchObject([
    { code: first.code, isTaken: false },
  ])
  await admin.post(`${requests}/${first.code}/approval`, { username: 'acme' })
  const { caller: holder } = await signIn('first', 'acme')
  expect((await holder.get('/repos/acme/site')).status).toBe(200)

  const { code } = await signIn('second', 'acme')
  expect((await admin.get(requests)).body.requests).toMatchObject([{ isTaken: true }])
  expect((await admin.post(`${requests}/${code}/approval`, { username: 'acme' })).status).toBe(409)
  const linked = await admin.post(`${requests}/${code}/link`, { username: 'acme' })
  expect(linked.body.login.subject).toBe('second')
  expect(await viewerOf(holder)).toBeNull()
  expect((await admin.delete(`${requests}/${code}`)).status).toBe(404)

  const entries = store.selectFrom('auditEntries').selectAll().where('username', '=', 'acme')
  expect(await entries.orderBy('id').execute()).toMatchObject([
    { actor: 'boss@example.org', action: 'user.approved' },
    { actor: 'boss@example.org', action: 'user.linked' },
  ])
})
