import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rm, stat } from 'node:fs/promises'
import { devNull } from 'node:os'
import { join } from 'node:path'
import { decodeSegment } from '../../../model/address.ts'
import { messageOf, OrielError } from '../../../model/error.ts'
import { MAX_PACKED_BYTES } from '../../../model/limits.ts'
import { namesIn } from '../../lib/files.ts'
import { configOptions } from '../../lib/git.ts'
import type { Outbound } from '../../lib/outbound/client.ts'
import { createWorker } from '../../lib/worker.ts'
import { FETCH_DEADLINE_MS, tooLargePacked } from '../archive/limits.ts'
import { prepareGitConnection } from './git-connection.ts'
import { saveCommit } from './save-commit.ts'
import type { FetchContext } from './source.ts'

const SIZE_CHECK_MS = 50

/** Saves the newest commit of the branch or tag in the URL's fragment, or of the default branch. */
export async function clone(outbound: Outbound, url: URL, context: FetchContext): Promise<void> {
  const gitDir = `${context.archive}.git`
  const branch = decodeSegment(url.hash.slice(1))
  if (/\p{Cc}/u.test(branch)) throw new OrielError('invalid-argument', 'No branch has such a name.')
  const connection = await prepareGitConnection(outbound, url)
  const { remote, config = [], env = {}, proxyVariable, tunnel } = connection
  const args = [
    ...configOptions(config),
    ...['clone', '--quiet', '--bare', '--depth=1', '--no-tags', '--template='],
    ...(branch ? [`--branch=${branch}`] : []),
    ...['--', remote, gitDir],
  ]
  try {
    await runClone(args, env, gitDir, context)
  } catch (error) {
    if (error instanceof OrielError) throw error
    const via = proxyVariable ? ` through the proxy in ${proxyVariable}` : ''
    const cause = tunnel?.refusal ?? messageOf(error)
    throw new OrielError('unreachable', `git cannot fetch from ${url.host}${via}: ${cause}`)
  } finally {
    tunnel?.close()
  }
  await saveCommit(gitDir, context)
  await rm(gitDir, { recursive: true })
}

async function runClone(args: string[], env: object, gitDir: string, context: FetchContext) {
  // The server's own git credentials and URL rewrites must not apply to a user's URL.
  const cleanEnv = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1' }
  const child = spawn('git', args, {
    env: { ...cleanEnv, GIT_TERMINAL_PROMPT: '0', LC_ALL: 'C', ...env },
    stdio: ['ignore', 'ignore', 'pipe'],
    // git gets its own process group, so that its helpers can be killed with it.
    detached: true,
  })
  let stderr = ''
  child.stderr.on('data', (chunk) => (stderr = (stderr + chunk).slice(-2000)))

  let stopReason: Error | undefined
  function stop(cause: Error): void {
    stopReason ??= cause
    if (child.pid && child.exitCode === null && !child.signalCode)
      process.kill(-child.pid, 'SIGKILL')
  }
  const deadline = Date.now() + FETCH_DEADLINE_MS
  async function check(): Promise<void> {
    const bytes = await sizeOfPacks(gitDir)
    context.onBytes(bytes)
    if (bytes > MAX_PACKED_BYTES) stop(tooLargePacked())
    if (Date.now() > deadline) stop(new Error(`it took over ${FETCH_DEADLINE_MS / 1000} s.`))
    if (context.signal.aborted) stop(context.signal.reason)
  }
  const watcher = createWorker(SIZE_CHECK_MS, check)
  void watcher.start()
  const [status] = await once(child, 'close').finally(watcher.stop)
  await check()
  if (stopReason) throw stopReason
  if (status !== 0) throw new Error(causeIn(stderr))
}

function causeIn(stderr: string): string {
  const cause = /^fatal: (.*)/m.exec(stderr)?.[1] ?? 'it failed.'
  if (cause.startsWith('could not read Username'))
    return 'it asks for credentials. Put them into the source, as USER:TOKEN@HOST.'
  if (/returned error: 30\d$/.test(cause))
    return 'it redirects, and a git source may not. Give the address that it leads to.'
  return cause
}

async function sizeOfPacks(gitDir: string): Promise<number> {
  const folder = join(gitDir, 'objects', 'pack')
  let bytes = 0
  for (const name of await namesIn(folder))
    bytes += (await stat(join(folder, name)).catch(() => undefined))?.size ?? 0
  return bytes
}
