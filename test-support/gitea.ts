import { execFile, execFileSync, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, copyFileSync, linkSync, mkdirSync, writeFileSync } from 'node:fs'
import { userInfo } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { promisify } from 'node:util'
import { createCaller } from './api.ts'
import { scratchFolder } from './folders.ts'
import { freePort } from './process.ts'

export const PASSWORD = 'a long password'
export const NO_GITEA = spawnSync('gitea', ['--version']).status !== 0 && 'gitea is not on the PATH'

const NOBODY = { uid: 65_534, gid: 65_534, username: 'nobody' }

/** Gitea refuses to run as root. */
const runner = process.getuid() === 0 ? NOBODY : userInfo()

/** `extra` is more of app.ini. The hash, key and journal are the quickest that Gitea has. */
const settingsOf = (port, url, extra) => `RUN_USER = ${runner.username}
[server]
HTTP_ADDR = 127.0.0.1
HTTP_PORT = ${port}
ROOT_URL = ${url}/
DISABLE_SSH = true
OFFLINE_MODE = true
[database]
DB_TYPE = sqlite3
SQLITE_JOURNAL_MODE = MEMORY
[security]
INSTALL_LOCK = true
PASSWORD_HASH_ALGO = pbkdf2$1$16
[oauth2]
JWT_SIGNING_ALGORITHM = ES256
[webhook]
ALLOWED_HOST_LIST = loopback
[cron]
ENABLED = false
[cron.update_checker]
ENABLED = false
[log]
LEVEL = warn
${extra}`

/** A real Gitea on loopback, with the site admin `root`. */
export async function startGitea(onEnd, { settings = '' } = {}) {
  const folder = scratchFolder(onEnd)
  const port = await freePort()
  const url = `http://127.0.0.1:${port}`
  const [custom, config, program] = ['custom', 'app.ini', 'gitea'].map((name) => join(folder, name))
  mkdirSync(custom)
  const configure = (extra) => writeFileSync(config, settingsOf(port, url, extra))
  configure(settings)
  for (const path of [folder, custom, config]) chownSync(path, runner.uid, runner.gid)
  placeProgram(program)

  const flags = ['--work-path', folder, '--config', config]
  const options = { ...runner, cwd: folder, env: { PATH: process.env.PATH, HOME: folder } }
  const run = (...args) => promisify(execFile)(program, [...flags, ...args], options)
  let stop = async () => {}

  async function start() {
    const gitea = spawn(program, [...flags, 'web'], { ...options, stdio: 'ignore' })
    const exited = once(gitea, 'close')
    stop = async () => {
      gitea.kill('SIGKILL')
      await exited
    }
    while (!(await fetch(`${url}/api/healthz`).catch(() => undefined))) {
      if (gitea.exitCode !== null) throw new Error(`Gitea ended with status ${gitea.exitCode}.`)
      await setTimeout(100)
    }
  }
  onEnd(() => stop())
  await start()
  const account = ['--username', 'root', '--password', PASSWORD, '--email', 'root@example.org']
  await run('admin', 'user', 'create', ...account, '--admin', '--must-change-password=false')

  return {
    url,
    folder,
    custom,
    start,
    stop: () => stop(),
    async restart(extra = settings) {
      await stop()
      configure(extra)
      await start()
    },
    ...administer(url),
  }
}

/** The installed program may be in a folder that only root can enter. */
function placeProgram(to) {
  const installed = execFileSync('sh', ['-c', 'realpath "$(command -v gitea)"']).toString().trim()
  try {
    linkSync(installed, to)
  } catch {
    copyFileSync(installed, to)
  }
}

function administer(origin) {
  /** Calls Gitea's API as a user, and throws if that fails. */
  function as(name) {
    const caller = createCaller(origin, { authorization: `Basic ${btoa(`${name}:${PASSWORD}`)}` })
    return async (method, path, body?) => {
      const answer = await caller[method](path, body)
      if (answer.status < 300) return answer.body
      throw new Error(`${method} ${path}: ${answer.status} ${answer.body?.message}`)
    }
  }
  const root = as('root')
  let tokens = 0

  return {
    as,
    root,
    addUser: (username, fields = {}) =>
      root('post', '/admin/users', {
        username,
        password: PASSWORD,
        email: `${username}@example.org`,
        must_change_password: false,
        ...fields,
      }),
    changeUser: (name, fields) =>
      root('patch', `/admin/users/${name}`, { login_name: name, source_id: 0, ...fields }),
    addRepo(fullName, fields = {}) {
      const [owner, name] = fullName.split('/')
      return root('post', `/admin/users/${owner}/repos`, { name, auto_init: true, ...fields })
    },
    async token(scopes, user = 'root') {
      tokens += 1
      const name = `test ${tokens}`
      return (await as(user)('post', `/users/${user}/tokens`, { name, scopes })).sha1
    },
    /** The address at which `user` pushes to a repository. */
    remote: (fullName, user = 'root') =>
      `${origin.replace('//', `//${user}:${encodeURIComponent(PASSWORD)}@`)}/${fullName}.git`,
  }
}

/** For `signInThrough`: fills in Gitea's sign-in form, and answers its consent page. */
export const signingInAs =
  (user, granted = true) =>
  (page) => {
    const hidden = page.matchAll(/<input type="hidden" name="(\w+)" value="([^"]*)"/g)
    const fields = Object.fromEntries([...hidden].map(([, name, value]) => [name, value]))
    return fields.client_id
      ? { action: '/login/oauth/grant', fields: { ...fields, granted } }
      : { action: '/user/login', fields: { ...fields, user_name: user, password: PASSWORD } }
  }
