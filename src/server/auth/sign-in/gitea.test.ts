import { execFile, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { userInfo } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test, vi } from 'vitest'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { captureLog } from '../../../../test-support/log.ts'
import { freePort } from '../../../../test-support/process.ts'
import { signInThrough } from '../../../../test-support/providers.ts'
import { oidcAt, startSignIn } from '../../../../test-support/sign-in.ts'
import { approveUser } from './approvals.ts'

const [USER, PASSWORD] = ['Acme', 'a long password']

async function startGitea() {
  const folder = scratchFolder(onTestFinished)
  const port = await freePort()
  const origin = `http://127.0.0.1:${port}`
  const config = join(folder, 'app.ini')
  const settings = `RUN_USER = ${userInfo().username}
    I_AM_BEING_UNSAFE_RUNNING_AS_ROOT = true
    [server]
    HTTP_ADDR = 127.0.0.1
    HTTP_PORT = ${port}
    ROOT_URL = ${origin}/
    DISABLE_SSH = true
    OFFLINE_MODE = true
    [database]
    DB_TYPE = sqlite3
    SQLITE_JOURNAL_MODE = MEMORY
    [security]
    INSTALL_LOCK = true
    [oauth2]
    JWT_SIGNING_ALGORITHM = ES256
    [cron.update_checker]
    ENABLED = false`
  writeFileSync(config, settings.replace(/^ +/gm, ''))
  const flags = ['--work-path', folder, '--config', config]
  const env = { PATH: process.env.PATH, HOME: folder }

  const gitea = spawn('gitea', [...flags, 'web'], { env, stdio: 'ignore' })
  const exited = once(gitea, 'close')
  onTestFinished(async () => {
    gitea.kill('SIGKILL')
    await exited
  })
  await vi.waitFor(() => fetch(`${origin}/api/healthz`), { timeout: 50_000, interval: 200 })
  const account = ['--username', USER, '--password', PASSWORD, '--email', 'acme@example.org']
  const create = ['admin', 'user', 'create', ...account, '--must-change-password=false']
  await promisify(execFile)('gitea', [...flags, ...create], { env })
  return origin
}

/** Fills in Gitea's sign-in form, and answers its consent page with `granted`. */
const answering = (granted) => (page) => {
  const hidden = page.matchAll(/<input type="hidden" name="(\w+)" value="([^"]*)"/g)
  const fields = Object.fromEntries([...hidden].map(([, name, value]) => [name, value]))
  return fields.client_id
    ? { action: '/login/oauth/grant', fields: { ...fields, granted } }
    : { action: '/user/login', fields: { ...fields, user_name: USER, password: PASSWORD } }
}

test('a real Gitea signs people in', { timeout: 90_000 }, async ({ skip }) => {
  skip(spawnSync('gitea', ['--version']).status !== 0, 'gitea is not on the PATH')
  const logged = captureLog(onTestFinished)
  const issuer = await startGitea()
  const [port, wrongPort] = [await freePort(), await freePort()]
  const registered = await fetch(`${issuer}/api/v1/user/applications/oauth2`, {
    method: 'POST',
    headers: {
      authorization: `Basic ${btoa(`${USER}:${PASSWORD}`)}`,
      'content-type': 'application/json',
    },
    body: JSON.stringify({
      name: 'Oriel',
      confidential_client: true,
      redirect_uris: [port, wrongPort].map(
        (at) => `http://localhost:${at}/-/sign-in/oidc/callback`,
      ),
    }),
  })
  const { client_id: clientId, client_secret: clientSecret } = await registered.json()
  const { url, addRepo, store } = await startSignIn(
    oidcAt(`${issuer}/`, { clientId, clientSecret }),
    { port },
  )
  addRepo('acme/secret')
  const signIn = (granted, at = url) => signInThrough(at, { fillIn: answering(granted) })

  expect(await signIn(false)).toMatchObject({ viewer: null, failure: 'refused' })
  expect(logged.at(-1)).toMatchObject({ error: 'access_denied' })
  expect(await signIn(true)).toMatchObject({ viewer: null, failure: 'waiting', username: 'acme' })
  await approveUser(store, 'acme', {})
  const { caller, path } = await signIn(true)
  expect([path, (await caller.get('/repos/acme/secret')).status]).toEqual(['/somewhere', 200])

  const wrong = await startSignIn(oidcAt(issuer, { clientId }), { port: wrongPort })
  expect(await signIn(true, wrong.url)).toMatchObject({ viewer: null, failure: 'provider' })
  expect(logged.at(-1)).toMatchObject({ error_description: 'invalid client secret' })
})
