import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone } from '../../../../test-support/git.ts'
import { browserAfter, PASSWORD, secretOf, startTeam } from '../../../../test-support/team.ts'
import { fromNow } from '../../lib/time.ts'
import { inviteUser, withdrawLinksOf } from './links.ts'

const NEW_PASSWORD = 'harbour thistle engine'

async function start(options?) {
  const team = await startTeam(onTestFinished, options)
  const { anonymous, deps } = team
  const kindOf = (url) => new URL(url).pathname.slice('/-/'.length)
  const use = ({ url }, fields?) =>
    anonymous.post(`/${kindOf(url)}`, { secret: secretOf(url), password: PASSWORD, ...fields })
  const check = async ({ url }) =>
    (await anonymous.post('/links/check', { kind: kindOf(url), secret: secretOf(url) })).body

  async function expectDead(link, reason) {
    expect((await check(link)).detail).toContain(reason)
    expect((await use(link)).body.detail).toContain(reason)
  }
  async function changeAccount(username, change) {
    const { id } = await deps.forge.findUser(username)
    await deps.store.updateTable('accounts').set(change).where('userId', '=', id).execute()
  }
  return { ...team, use, check, expectDead, changeAccount }
}

function folderOf(owner) {
  const folder = scratchFolder(onTestFinished)
  createClone(join(folder, owner, 'tool')).commit({ a: '' })
  return { repoFolders: [{ folder }] }
}

test('a named invitation gives that account and its folders, once', async () => {
  const { invite, check, use, expectDead, operator, url } = await start(folderOf('acme'))
  const link = await invite('acme')

  expect(await check(link)).toEqual({ username: 'acme', expiresAt: link.expiresAt })
  expect((await use(link, { username: 'other' })).body.detail).toContain('for the username acme')
  const joined = await use(link)
  expect(joined.body.viewer).toEqual({ username: 'acme', isOperator: false })
  expect((await browserAfter(url, joined).get('/repos/acme/tool')).status).toBe(200)

  await expectDead(link, 'used already')
  expect((await operator.get('/admin/invitations')).body.invitations).toEqual([])
  expect((await invite('acme')).detail).toContain('has joined already')
  expect((await invite('admin')).detail).toContain('is an operator for good')
  expect((await invite('Admin')).detail).toContain('looks like admin')
})

test('a newcomer chooses only a free name, and a refusal does not spend the link', async () => {
  const { invite, use } = await start(folderOf('acme'))
  await invite('expected')
  const link = await invite()

  for (const username of ['operator', 'ＯＰＥＲＡＴＯＲ', 'admin', 'Acme', 'Expected'])
    expect((await use(link, { username })).body).toMatchObject({ status: 409, field: 'username' })
  for (const username of [undefined, 'api', '../etc', 'new\0comer'])
    expect((await use(link, { username })).body).toMatchObject({ status: 400, field: 'username' })
  expect((await use(link, { username: 'newcomer', password: 'short' })).body).toMatchObject({
    status: 400,
    field: 'password',
  })
  expect((await use(link, { username: ' newcomer ' })).body.viewer.username).toBe('newcomer')
})

test('invitations are listed in pages, and end when withdrawn, replaced or expired', async () => {
  const { invite, operator, expectDead, deps } = await start()
  const [replaced, named, open] = [await invite('member'), await invite('member'), await invite()]
  const list = async (query = '') => (await operator.get(`/admin/invitations${query}`)).body

  expect((await list()).invitations.map(({ id }) => id).sort()).toEqual([named.id, open.id].sort())
  expect(await list('?limit=1')).toMatchObject({
    invitations: [{ createdBy: 'operator' }],
    next: 2,
  })
  await expectDead(replaced, 'replaced')
  await expectDead({ url: named.url.slice(0, -1) }, 'not valid')
  await expectDead({ url: named.url.replace('/-/join', '/-/reset') }, 'not valid')

  expect((await operator.delete(`/admin/invitations/${open.id}`)).status).toBe(204)
  expect((await operator.delete(`/admin/invitations/${open.id}`)).status).toBe(404)
  await expectDead(open, 'withdrawn')

  await deps.store
    .updateTable('passwordLinks')
    .set({ expiresAt: fromNow(-1) })
    .execute()
  await expectDead(named, 'expired')
  expect(await list()).toEqual({ invitations: [], next: null })
})

test('a reset ends the old password, the other sessions and older links', async () => {
  const { join, operator, anonymous, use, expectDead, url } = await start()
  const member = await join('member')
  const reset = async (name) => (await operator.post(`/admin/users/${name}/reset`)).body
  const signIn = async (password) =>
    (await anonymous.post('/session', { username: 'member', password })).status
  const [older, link] = [await reset('member'), await reset('member')]
  expect(await signIn(PASSWORD)).toBe(200)

  await expectDead(older, 'replaced')
  const browser = browserAfter(url, await use(link, { password: NEW_PASSWORD }))

  expect((await browser.get('/session')).body.viewer.username).toBe('member')
  expect((await member.get('/session')).body.viewer).toBeNull()
  expect([await signIn(PASSWORD), await signIn(NEW_PASSWORD)]).toEqual([401, 200])
  await expectDead(link, 'used already')
  expect([(await reset('nobody')).status, (await reset('admin')).status]).toEqual([404, 404])
})

test('a link ends when its account is disabled, or its maker is no longer an operator', async () => {
  const { join, operator, invite, expectDead, changeAccount, check, deps, url } = await start()
  const deputy = await join('deputy')
  await changeAccount('deputy', { isOperator: 1 })
  const byDeputy = (await deputy.post('/admin/users/operator/reset')).body
  const forDeputy = (await operator.post('/admin/users/deputy/reset')).body
  const byCommand = await inviteUser(deps, url, undefined)

  await changeAccount('deputy', { isOperator: 0 })
  await expectDead(byDeputy, 'no longer an operator')
  await changeAccount('deputy', { isOperator: 1, disabledAt: fromNow() })
  await expectDead(byDeputy, 'no longer an operator')
  await expectDead(forDeputy, 'disabled')
  expect((await operator.post('/admin/users/deputy/reset')).status).toBe(409)
  expect((await invite('deputy')).detail).toContain('disabled')

  await withdrawLinksOf(deps.store, 'deputy')
  await changeAccount('deputy', { disabledAt: null })
  for (const link of [byDeputy, forDeputy]) await expectDead(link, 'withdrawn')
  expect(await check(byCommand)).toMatchObject({ username: null })
})

test('each step is in the audit log, and no secret is stored', async () => {
  const { invite, use, operator, deps, setUpUrl, url } = await start()
  const [withdrawn, invitation] = [await invite(), await invite('member')]
  await operator.delete(`/admin/invitations/${withdrawn.id}`)
  await use(invitation)
  const reset = (await operator.post('/admin/users/member/reset')).body
  const member = browserAfter(url, await use(reset))
  await member.put('/me/password', { current: PASSWORD, password: NEW_PASSWORD })

  const rowsOf = (table) => deps.store.selectFrom(table).selectAll()
  const entries = await rowsOf('auditEntries').orderBy('id').execute()
  expect(entries.map(({ actor, action, username }) => [actor, action, username])).toEqual([
    ['operator', 'operator.granted', 'operator'],
    ['operator', 'policy.changed', null],
    ['operator', 'user.invited', null],
    ['operator', 'user.invited', 'member'],
    ['operator', 'user.uninvited', null],
    ['member', 'user.joined', 'member'],
    ['operator', 'password.reset', 'member'],
    ['member', 'password.changed', 'member'],
    ['member', 'password.changed', 'member'],
  ])
  const stored = [
    entries,
    await rowsOf('passwordLinks').execute(),
    await rowsOf('passwords').execute(),
  ]
  for (const secret of [
    PASSWORD,
    NEW_PASSWORD,
    ...[setUpUrl, invitation.url, reset.url].map(secretOf),
  ])
    expect(JSON.stringify(stored)).not.toContain(secret)
})
