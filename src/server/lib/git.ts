import { type ChildProcess, spawn } from 'node:child_process'
import { devNull } from 'node:os'
import { resolve } from 'node:path'
import { PassThrough, type Readable } from 'node:stream'
import { OrielError } from '../../model/error.ts'

export const GIT_TIMEOUT_MS = 30_000
const MAX_OUTPUT_BYTES = 32 * 1024 * 1024
const MAX_WARNINGS_LENGTH = 1_000_000
const MAX_ERROR_LENGTH = 2000

/** Inside a git hook, these variables locate the objects of a push that is not yet accepted. */
const QUARANTINE = process.env.GIT_QUARANTINE_PATH
  ? ['GIT_OBJECT_DIRECTORY', 'GIT_ALTERNATE_OBJECT_DIRECTORIES']
  : []

/** Inherited GIT_* variables could point git at another repository, and ORIEL_* hold secrets. */
export const GIT_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(GIT|ORIEL)_/.test(name) || QUARANTINE.includes(name),
    ),
  ),
  GIT_TERMINAL_PROMPT: '0',
  LC_ALL: 'C',
}

/**
 * Makes git read a repository as it is stored, whoever owns it. git distrusts another user's
 * repository because its config can name programs to run. For Oriel's read commands, those are
 * hooks, a file monitor and the transport of a lazy fetch, so all three are switched off. A push
 * needs its hooks, and must never get these settings.
 */
export const SAFE_READ = {
  config: ['safe.directory=*', `core.hooksPath=${devNull}`, 'core.fsmonitor='],
  env: {
    GIT_NO_LAZY_FETCH: '1',
    // An older git ignores the variable above, so every transport is forbidden too.
    GIT_ALLOW_PROTOCOL: '',
    // Replacements and grafts are private to a repository, and no clone of it has them.
    GIT_NO_REPLACE_OBJECTS: '1',
    GIT_GRAFT_FILE: '',
  },
}

/** The user's and the system's git config must not change what Oriel parses. */
const OWN_CONFIG_ONLY = { GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' }

export const configOptions = (config: string[]) => config.flatMap((setting) => ['-c', setting])

/** Waits for git to exit, and returns its warnings. If git failed, the error quotes them. */
export function waitForGit(child: ChildProcess, command: string, gitDir: string): Promise<string> {
  let warnings = ''
  child.stderr?.on('data', (chunk: Buffer) => {
    warnings = (warnings + chunk).slice(-MAX_WARNINGS_LENGTH)
  })
  return new Promise((resolve, reject) => {
    const fail = (cause: string) =>
      reject(new Error(`git ${command} failed in ${gitDir}: ${cause}`))
    child.on('error', ({ message }) => fail(`it could not be run (${message}).`))
    child.on('close', (status, signal) => {
      const errorText = warnings.slice(-MAX_ERROR_LENGTH)
      if (status === 0) resolve(warnings)
      else if (signal) fail(`${signal} ended it. ${errorText}`.trim())
      else fail(errorText.trim() || `its status was ${status}.`)
    })
  })
}

function spawnGit(gitDir: string, args: string[], timeout?: number) {
  return spawn('git', [...configOptions(SAFE_READ.config), '--git-dir', resolve(gitDir), ...args], {
    // git treats its working folder as the work tree, and would read any .mailmap in ours.
    cwd: '/',
    env: { ...GIT_ENV, ...SAFE_READ.env, ...OWN_CONFIG_ONLY },
    timeout,
  })
}

/** Runs git without a shell, and returns its output as text. */
export async function git(
  gitDir: string,
  args: string[],
  input: string | Buffer = '',
): Promise<string> {
  return (await runGit(gitDir, args, input)).output.toString()
}

/** Like `git`, for a caller that needs the exact bytes or the warnings. */
export async function runGit(gitDir: string, args: string[], input: string | Buffer = '') {
  const child = spawnGit(gitDir, args, GIT_TIMEOUT_MS)
  // git may exit without reading its input, and its status then tells why.
  child.stdin.on('error', () => {}).end(input)

  const output: Buffer[] = []
  let size = 0
  child.stdout.on('data', (chunk: Buffer) => {
    size += chunk.length
    if (size <= MAX_OUTPUT_BYTES) output.push(chunk)
    else child.kill()
  })
  const warnings = await waitForGit(child, `${args[0]}`, gitDir).finally(() => {
    if (size > MAX_OUTPUT_BYTES)
      throw new OrielError('too-large', 'The listing is over the limit of 32 MB.')
  })
  return { output: Buffer.concat(output), warnings }
}

/** Streams git's output, which ends in an error if git fails. Destroying the stream ends git. */
export function streamGit(gitDir: string, args: string[]): Readable {
  // git unpacks a file below this size into memory, and would hold it for a slow reader.
  const child = spawnGit(gitDir, ['-c', 'core.bigFileThreshold=1m', ...args])
  child.stdin.end()
  const output = child.stdout.pipe(new PassThrough(), { end: false })
  waitForGit(child, `${args[0]}`, gitDir).then(
    () => output.end(),
    (error) => output.destroy(error),
  )
  return output.on('close', () => {
    child.stdout.destroy()
    child.kill()
  })
}
