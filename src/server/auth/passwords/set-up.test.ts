import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../../../test-support/api.ts'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { createClone } from '../../../../test-support/git.ts'
import { startTestRegistry } from '../../../../test-support/registry.ts'
import {
  browserAfter,
  PASSWORD,
  secretOf,
  startNewRegistry,
  startTeam,
} from '../../../../test-support/team.ts'
import { readPolicy } from '../../core/policy.ts'
import { offerSetUp } from './links.ts'

const setUp = ({ anonymous, setUpUrl }, username, url = setUpUrl) =>
  anonymous.post('/setup', {
    secret: secretOf(url),
    username,
    password: PASSWORD,
    publishing: 'review',
  })

const accountsOf = ({ store }) =>
  store.selectFrom('accounts').innerJoin('users', 'id', 'userId').select('username').execute()

test.each(['admin', 'founder'])(
  'set-up makes %s the only account, and an operator',
  async (username) => {
    const registry = await startNewRegistry(onTestFinished)
    const { anonymous, deps } = registry
    expect((await anonymous.get('/setup')).body).toEqual({ isNeeded: true })

    const operator = browserAfter(registry.url, await setUp(registry, username))

    expect((await operator.get('/session')).body).toEqual({
      viewer: { username, isOperator: true },
      demoAccounts: [],
      signIn: 'password',
    })
    expect(await accountsOf(deps)).toEqual([{ username }])
    expect((await readPolicy(deps.store)).publishing).toBe('review')
    expect((await anonymous.get('/setup')).body).toEqual({ isNeeded: false })
    expect(await offerSetUp(deps)).toBeUndefined()
    expect((await setUp(registry, 'latecomer')).body.detail).toContain('used already')
  },
)

test('set-up takes a folder’s name, but neither its look-alike nor someone’s account', async () => {
  const folder = scratchFolder(onTestFinished)
  createClone(join(folder, 'acme', 'tool')).commit({ a: '' })
  const registry = await startNewRegistry(onTestFinished, { repoFolders: [{ folder }] })
  await registry.deps.forge.ensureUser('member')

  expect((await setUp(registry, 'member')).body.detail).toContain('someone’s account')
  expect((await setUp(registry, 'ACME')).body.detail).toContain('looks like acme')
  expect((await setUp(registry, 'a/b')).status).toBe(400)
  const operator = browserAfter(registry.url, await setUp(registry, 'acme'))
  expect((await operator.get('/repos/acme/tool')).status).toBe(200)
})

test('set-up gives an older folder’s operator a password, and keeps the account', async () => {
  const registry = await startNewRegistry(onTestFinished)
  const before = await registry.deps.forge.ensureUser('admin')

  expect((await setUp(registry, 'admin')).status).toBe(200)
  expect(await registry.deps.forge.findUser('admin')).toEqual(before)
})

test('set-up is offered again when no enabled operator has a password, with new links only', async () => {
  const registry = await startNewRegistry(onTestFinished)
  const older = await offerSetUp(registry.deps)
  await setUp(registry, 'founder')
  await registry.deps.store
    .updateTable('accounts')
    .set({ disabledAt: new Date().toISOString() })
    .execute()

  expect((await setUp(registry, 'successor', older.url)).status).toBe(403)
  expect((await setUp(registry, 'successor', (await offerSetUp(registry.deps)).url)).status).toBe(
    200,
  )
})

async function expectNoPasswords(operator, secret, reason) {
  const use = { secret, username: 'operator', password: PASSWORD }
  const answers = await Promise.all([
    operator.post('/session', use),
    operator.get('/setup'),
    operator.post('/setup', { ...use, publishing: 'open' }),
    operator.post('/links/check', { kind: 'join', secret }),
    operator.post('/join', use),
    operator.post('/reset', use),
    operator.put('/me/password', { current: PASSWORD, password: PASSWORD }),
    operator.get('/admin/invitations'),
    operator.post('/admin/invitations'),
    operator.delete('/admin/invitations/1'),
    operator.post('/admin/users/operator/reset'),
  ])
  for (const { body } of answers)
    expect(body).toMatchObject({ status: 403, detail: expect.stringContaining(reason) })
}

test('with another way to sign in, the passwords and links in the database do not work', async () => {
  const dataDir = scratchFolder(onTestFinished)
  const team = await startTeam(onTestFinished, { dataDir })
  const { url } = await team.invite()
  const { token } = (await team.operator.post('/tokens', { name: 'test' })).body
  await team.close()

  const signIn = { kind: 'proxy', header: 'x-user', ranges: ['127.0.0.0/8'] }
  const registry = await startNewRegistry(onTestFinished, { dataDir, signIn })
  const operator = createCaller(registry.url, { authorization: `Bearer ${token}` })
  await expectNoPasswords(operator, secretOf(url), 'A proxy signs people in')
})

test('the demo has no passwords', async () => {
  const { maintainer, deps } = await startTestRegistry(onTestFinished)
  expect(await offerSetUp(deps)).toBeUndefined()
  await expectNoPasswords(maintainer, 'none', 'demo')
})
