import { once } from 'node:events'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import WebSocket from 'ws'
import { createCaller } from '../../test-support/api.ts'
import { databaseFor } from '../../test-support/databases.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import { createClone } from '../../test-support/git.ts'
import { ORIEL_BIN, startProgram } from '../../test-support/process.ts'
import { CLIENT, signInThrough, startMockProvider } from '../../test-support/providers.ts'
import { runOriel, storeFlags } from '../../test-support/serving.ts'
import { browserAfter, PASSWORD, secretOf, startTeam } from '../../test-support/team.ts'

async function serve(...flags) {
  const mock = await startMockProvider(onTestFinished)
  const dataDir = scratchFolder(onTestFinished)
  const store = storeFlags(dataDir, await databaseFor(dataDir))
  const oidc = ['--oidc-issuer', mock.issuer, '--oidc-client-id', CLIENT.clientId]
  const server = startProgram(
    onTestFinished,
    [ORIEL_BIN, 'serve', '--port', '0', ...store, ...oidc, ...flags],
    {
      env: { ORIEL_OIDC_CLIENT_SECRET: CLIENT.clientSecret },
    },
  )
  const url = await server.printed(/(?<=running at )\S+/)
  function signIn(sub, claims = {}) {
    mock.person = { sub, preferred_username: 'admin', ...claims }
    return signInThrough(url)
  }
  return { server, signIn, user: (...args) => runOriel(onTestFinished, 'user', ...args, ...store) }
}

test('the operator approves and links themselves while the server runs', async () => {
  const { server, signIn, user } = await serve()
  await signIn('stranger')
  const { code } = await signIn('first', { email: 'boss@example.org', email_verified: true })
  await server.printed(new RegExp(`oriel user approve admin --code ${code}`))
  expect((await user('list')).output).toMatch(
    new RegExp(`admin  code ${code}.*\n *<boss@example.org> \\(verified\\), subject first`),
  )
  expect(await user('approve', 'admin')).toMatchObject({
    status: 1,
    output: expect.stringContaining('--code'),
  })
  expect((await user('approve', 'admin', '--code', code)).status).toBe(0)
  expect((await signIn('first')).viewer).toEqual({ username: 'admin', isOperator: true })

  expect((await signIn('second')).failure).toBe('name-taken')
  expect(await user('link', 'admin')).toMatchObject({
    status: 0,
    output: expect.stringContaining('subject second'),
  })
  expect((await signIn('second')).viewer.isOperator).toBe(true)
  expect(await user('invite')).toMatchObject({
    status: 1,
    output: expect.stringContaining('no passwords'),
  })
})

test('--oidc-trust-names spares the approval', async () => {
  const { signIn } = await serve('--oidc-trust-names')
  expect((await signIn('first')).viewer.isOperator).toBe(true)
})

test('someone is invited, given a token, reset and disabled while the server runs', async () => {
  const dataDir = scratchFolder(onTestFinished)
  const { url, anonymous } = await startTeam(onTestFinished, { dataDir })
  const store = storeFlags(dataDir, await databaseFor(dataDir))
  const oriel = (...args) => runOriel(onTestFinished, ...args, ...store)
  async function useLink(path, { output }) {
    const secret = secretOf(output.match(/^http\S+/m)[0])
    return browserAfter(url, await anonymous.post(path, { secret, password: PASSWORD }))
  }

  await useLink('/join', await oriel('user', 'invite', 'member'))
  const [reset, token, unknown, last] = await Promise.all([
    oriel('user', 'reset', 'member'),
    oriel('token', 'member'),
    oriel('token', 'membre'),
    oriel('user', 'disable', 'operator'),
  ])
  expect(unknown).toEqual({ status: 1, output: 'oriel: There is no account "membre".\n' })
  expect(last).toMatchObject({ status: 1, output: expect.stringContaining('last operator') })
  const script = createCaller(url, { authorization: `Bearer ${token.output.trim()}` })
  expect((await script.get('/session')).body.viewer.username).toBe('member')

  const { credentials: headers } = await useLink('/reset', reset)
  const page = new WebSocket(`${url.replace('http', 'ws')}/api/v1/live`, { headers })
  await once(page, 'message')
  await Promise.all([once(page, 'close'), oriel('user', 'disable', 'member')])
  expect((await script.get('/session')).status).toBe(401)
  expect((await oriel('user', 'list')).output).toMatch(/member .*disabled\n +operator .*operator\n/)
})

test('a token for the name in --operator needs no set-up, and leaves its clones to operators', async () => {
  const [dataDir, folder] = [scratchFolder(onTestFinished), scratchFolder(onTestFinished)]
  createClone(join(folder, 'notes')).commit({ 'README.md': 'Notes' })
  const { url, operator } = await startTeam(onTestFinished, { dataDir, repoFolders: [{ folder }] })
  const store = storeFlags(dataDir, await databaseFor(dataDir))
  const { output } = await runOriel(onTestFinished, 'token', 'admin', ...store)

  const script = createCaller(url, { authorization: `Bearer ${output.trim()}` })
  expect((await script.get('/admin/users')).body.users).toHaveLength(2)
  expect((await operator.get('/repos/admin/notes/apps?all=true')).status).toBe(200)
})
