import { spawn } from 'node:child_process'
import { pipeline } from 'node:stream/promises'
import { configOptions, GIT_ENV, waitForGit } from '../../lib/git.ts'
import { log, logFailure } from '../../lib/log.ts'

const DEADLINE_MS = 30 * 60_000
/** Enough for the largest push at 200 kbit/s. */
const PUSH_DEADLINE_MS = 6 * 60 * 60_000

export interface GitEndpoint {
  /** Within the repository, such as `/info/refs`. */
  path: string
  query: string
}

export interface BackendRequest extends GitEndpoint {
  gitDir: string
  /** The request's body, decompressed. */
  body: AsyncIterable<Uint8Array> | Uint8Array[]
  config: string[]
  /** Further environment variables, which the git hooks inherit. */
  env?: Record<string, string>
  /** Runs after git has exited, and before the response ends. */
  finish?(): Promise<void>
}

/** Answers a request with `git http-backend`, which speaks CGI. The caller has checked the rights. */
export async function runBackend(
  { method, headers }: Request,
  { gitDir, path, query, body, config, env, finish }: BackendRequest,
): Promise<Response> {
  const child = spawn('git', [...configOptions(config), 'http-backend'], {
    timeout: path === '/git-receive-pack' ? PUSH_DEADLINE_MS : DEADLINE_MS,
    env: {
      ...GIT_ENV,
      ...env,
      GIT_PROJECT_ROOT: gitDir,
      GIT_HTTP_EXPORT_ALL: '1',
      GIT_PROTOCOL: headers.get('git-protocol') ?? '',
      PATH_INFO: path,
      QUERY_STRING: query,
      REQUEST_METHOD: method,
      CONTENT_TYPE: headers.get('content-type') ?? '',
    },
  })
  const chunks: AsyncIterableIterator<Buffer> = child.stdout.iterator()
  const ended = waitForGit(child, 'http-backend', gitDir)
  const finished = Promise.allSettled([ended]).then(finish).catch(logFailure)
  const [head] = await Promise.all([
    // Reading starts at once, because Node discards the unread output of a child that has exited.
    readCgiHeaders(chunks),
    // If either side breaks off, git sees its input end and says so itself. The answer waits for the
    // whole request, because a proxy such as nginx stops sending one as soon as it is answered.
    pipeline(body, child.stdin).catch(() => {}),
  ])
  if (!head || head.status >= 500) {
    child.stdout.destroy()
    await finished
    // git can answer 500 and still exit with 0. `ended` then gives its warnings.
    throw new Error(`git http-backend failed in ${gitDir}: ${await ended}`)
  }
  // From here on, only git can tell the client of a failure, which the client may have caused.
  ended.catch((err) => log.warn({ err }, 'A fetch or a push failed.'))

  const output = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(head.rest),
    async pull(controller) {
      const { done, value } = await chunks.next()
      if (!done) return controller.enqueue(value)
      await finished
      controller.close()
    },
    // A push that has arrived is left to complete.
    cancel: () => void child.stdout.destroy(),
  })
  return new Response(output, { status: head.status, headers: head.fields })
}

async function readCgiHeaders(chunks: AsyncIterator<Buffer>) {
  let received = Buffer.alloc(0)
  while (!received.includes('\r\n\r\n')) {
    const { done, value } = await chunks.next()
    if (done) return undefined
    received = Buffer.concat([received, value])
  }
  const end = received.indexOf('\r\n\r\n')
  const fields = new Headers()
  for (const [, name = '', value = ''] of received
    .toString('utf8', 0, end)
    .matchAll(/(.+?): (.*)/g)) {
    fields.append(name, value)
  }
  const status = Number.parseInt(fields.get('status') ?? '200', 10)
  fields.delete('status')
  return { status, fields, rest: received.subarray(end + 4) }
}
