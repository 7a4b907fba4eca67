import { execFile, execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

export const GIT_TEST_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_TERMINAL_PROMPT: '0',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
}

/** An ordinary clone in `folder`, driven with the real git client. */
export function createClone(folder, branch = 'main', ...initOptions) {
  mkdirSync(folder, { recursive: true })
  const git = (...args) =>
    execFileSync('git', args, { cwd: folder, env: GIT_TEST_ENV, stdio: 'pipe' }).toString().trim()
  git('init', `--initial-branch=${branch}`, ...initOptions)

  function commit(files, message = 'Change files') {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true })
      writeFileSync(join(folder, path), content)
    }
    git('add', '--all')
    git('commit', '--allow-empty', '--message', message)
    return git('rev-parse', 'HEAD')
  }
  return { folder, git, commit, push: (...args) => runGit(folder, 'push', ...args) }
}

/** Runs git without blocking this process, which may be the server that it talks to. */
export function runGit(cwd, ...args) {
  return new Promise((resolve) => {
    execFile('git', args, { cwd, env: GIT_TEST_ENV }, (error, stdout, stderr) =>
      resolve({ ok: !error, output: stdout + stderr }),
    )
  })
}

/** Makes a token for `caller`, and gives a function from `owner/name` to a remote that uses it. */
export async function remotesFor(caller, origin) {
  const { token } = (await caller.post('/tokens', { name: 'git' })).body
  return (fullName) => `${origin.replace('//', `//git:${token}@`)}/${fullName}.git`
}
