import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { realpath } from 'node:fs/promises'
import { join } from 'node:path'
import { MINUTE, SECOND } from '../../lib/time.ts'
import { CONFINE_URL } from './confine.ts'
import { dataLimitKb, HEAP_MB } from './memory.ts'

export const TIME_LIMIT_MS = 5 * MINUTE
const MAX_LOG_LENGTH = 16 * 1024

/**
 * A shell script that limits memory, forbids writing files and core dumps, unsets the variables
 * that the shell adds, and then executes Node. Its subshell kills the process group when the pipe
 * from the server closes, so a killed server leaves no run behind.
 */
const launcher = (dataKb: number) => `
  (read -r line <&3; kill -s KILL -- -$$) >/dev/null 2>&1 &
  ulimit -d ${dataKb}; ulimit -f 0; ulimit -c 0
  exec /usr/bin/env -u PWD -u OLDPWD -u SHLVL -u _ "$@" 3<&-`

interface ScriptOptions {
  /** The only folder that the script may read. */
  folder: string
  /** Relative to `folder`. */
  file: string
  env: Record<string, string>
  timeLimitMs: number
  signal: AbortSignal
}

export interface ScriptResult {
  isSuccess: boolean
  outcome: string
  log: string
}

/** Runs third-party code in a process of its own, under Node's permission model. */
export async function runScript(script: ScriptOptions): Promise<ScriptResult> {
  const { file, env, timeLimitMs, signal } = script
  const folder = await realpath(script.folder)
  const launch = launcher(await dataLimitKb())
  signal.throwIfAborted()
  const node = [process.execPath, ...nodeFlags(folder), join(folder, file)]
  const child = spawn('/bin/sh', ['-c', launch, 'service', ...node], {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    detached: true,
  })
  let log = ''
  for (const output of [child.stdout, child.stderr]) {
    output?.setEncoding('utf8').on('data', (text) => (log = (log + text).slice(-MAX_LOG_LENGTH)))
  }

  let timedOut = false
  const kill = () => child.kill('SIGKILL')
  const timer = setTimeout(() => (timedOut = kill()), timeLimitMs)
  signal.addEventListener('abort', kill)
  child.once('exit', () => child.stdio[3]?.destroy())
  const [status, ending] = await once(child, 'close').finally(() => {
    clearTimeout(timer)
    signal.removeEventListener('abort', kill)
  })

  const cause = timedOut
    ? `It was stopped at its time limit of ${timeLimitMs / SECOND} s.`
    : status !== 0 && causeIn(log)
  return {
    isSuccess: status === 0,
    outcome: cause || (ending ? `It was ended by ${ending}.` : `It exited with status ${status}.`),
    log: log.replaceAll('\0', '').replaceAll(folder, ''),
  }
}

function causeIn(log: string): string | undefined {
  if (/out of memory|allocation failed|bad_alloc/i.test(log)) return 'It ran out of memory.'
  if (log.includes('No such built-in module: node:sqlite'))
    return 'It asked for node:sqlite, which a service may not use: it can only read its own package.'
  return undefined
}

function nodeFlags(folder: string): string[] {
  const supports = (flag: string) => process.allowedNodeEnvironmentFlags.has(flag)
  return [
    supports('--permission') ? '--permission' : '--experimental-permission',
    `--allow-fs-read=${folder}`,
    // Newer versions of Node also block the network, which a service needs to call the host.
    ...(supports('--allow-net') ? ['--allow-net'] : []),
    // SQLite opens files itself, and never asks the permission model.
    ...(supports('--experimental-sqlite') ? ['--no-experimental-sqlite'] : []),
    `--import=${CONFINE_URL}`,
    `--max-old-space-size=${HEAP_MB}`,
    '--no-warnings',
  ]
}
