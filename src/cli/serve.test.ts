import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../test-support/api.ts'
import { scratchFolder } from '../../test-support/folders.ts'
import { createClone } from '../../test-support/git.ts'
import { ORIEL_BIN, startProgram } from '../../test-support/process.ts'

const serve = (...flags) =>
  startProgram(onTestFinished, [
    ORIEL_BIN,
    'serve',
    '--data',
    scratchFolder(onTestFinished),
    ...flags,
  ])

test('serves a folder of clones at the address it prints, and stops cleanly', async () => {
  const repos = scratchFolder(onTestFinished)
  createClone(join(repos, 'tool')).commit({ a: '' })
  const server = serve('--demo', '--port', '0', '--repos', repos, '--public-repos')
  const url = await server.printed(/http:\/\/localhost:\d+/)

  expect((await createCaller(url).fetch('/maintainer/tool')).status).toBe(200)
  expect((await createCaller(url).fetch('/maintainer/vault')).status).toBe(404)

  const second = serve('--port', new URL(url).port)
  expect([await second.exited, second.output()]).toEqual([
    1,
    expect.stringMatching(/^oriel: Port \d+ is in use.*\n$/),
  ])
  expect(await server.stop()).toBe(0)
})

test.each([
  [['--port', 'x'], 'A port is a number'],
  [['--repos', 'no-such-folder'], 'no such folder'],
  [['--demo', '--host', '0.0.0.0'], 'only on loopback'],
  [['--database', 'mysql://db'], 'such as postgres://'],
  [['--auth-header', 'X-User'], '--trusted-proxies together'],
  [['--oidc-issuer', 'http://id.example'], 'an https URL'],
])('%j is a wrong call', async (flags, cause) => {
  const server = serve(...flags)
  expect([await server.exited, server.output()]).toEqual([2, expect.stringContaining(cause)])
})

test('the environment sets flags, and can leave a switch off', async () => {
  const env = {
    ORIEL_PORT: '0',
    ORIEL_DATA: scratchFolder(onTestFinished),
    ORIEL_DEMO: 'false',
    ORIEL_OPERATOR: 'root',
    ORIEL_AUTH_HEADER: 'X-User',
    ORIEL_TRUSTED_PROXIES: '::1, 127.0.0.1',
  }
  const url = await startProgram(onTestFinished, [ORIEL_BIN, 'serve'], { env }).printed(/http:\S+/)
  expect((await createCaller(url, { 'x-user': 'root' }).get('/session')).body).toEqual({
    viewer: { username: 'root', isOperator: true },
    demoAccounts: [],
    signIn: 'proxy',
  })
})
