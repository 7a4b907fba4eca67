import { expect, onTestFinished, test } from 'vitest'
import { databaseFor } from '../../test-support/databases.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import { ORIEL_BIN, startProgram } from '../../test-support/process.ts'
import { CLIENT, signInThrough, startMockProvider } from '../../test-support/providers.ts'
import { runOriel, storeFlags } from '../../test-support/serving.ts'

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
})

test('--oidc-trust-names spares the approval', async () => {
  const { signIn } = await serve('--oidc-trust-names')
  expect((await signIn('first')).viewer.isOperator).toBe(true)
})
