import { spawn } from 'node:child_process'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { ReadableStream as NodeStream } from 'node:stream/web'
import { GIT_ENV } from '../forge/git.ts'
import { logFailure } from '../log.ts'

const DEADLINE_MS = 30 * 60_000
const CONFIG = [
  'http.receivepack=true',
  'receive.advertisePushOptions=true',
  'receive.maxInputSize=512m',
]

export interface BackendCall {
  gitDir: string
  /** Within the repository, such as `/info/refs`. */
  path: string
  query?: string
  /** Reaches the hooks. */
  env?: Record<string, string>
  /** Runs once git has ended, and before the client hears so. */
  finish?(): Promise<void>
}

/** Answers a request with `git http-backend`, which speaks CGI. The caller has checked the rights. */
export async function runBackend(
  { method, headers, body }: Request,
  { gitDir, path, query = '', env, finish }: BackendCall,
): Promise<Response> {
  const child = spawn('git', [...CONFIG.flatMap((setting) => ['-c', setting]), 'http-backend'], {
    timeout: DEADLINE_MS,
    stdio: ['pipe', 'pipe', 'ignore'],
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
      HTTP_CONTENT_ENCODING: headers.get('content-encoding') ?? '',
    },
  })
  const chunks: AsyncIterableIterator<Buffer> = child.stdout.iterator()
  child.on('error', (error) => child.stdout.destroy(error))
  const finished = new Promise((resolve) => child.on('close', resolve))
    .then(finish)
    .catch(logFailure)
  // If either side breaks off, git sees its input end and says so itself. The answer waits for the
  // whole request, because a proxy such as nginx stops sending one as soon as it is answered.
  await pipeline(body ? Readable.fromWeb(body as NodeStream) : [], child.stdin).catch(() => {})

  const { fields, rest } = await readHead(chunks)
  const output = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(rest),
    async pull(controller) {
      const { done, value } = await chunks.next()
      if (!done) return controller.enqueue(value)
      await finished
      controller.close()
    },
    // A push that has arrived is left to complete.
    cancel: () => void child.stdout.destroy(),
  })
  const status = Number.parseInt(fields.get('status') ?? '200', 10)
  fields.delete('status')
  return new Response(output, { status, headers: fields })
}

async function readHead(chunks: AsyncIterator<Buffer>) {
  let seen = Buffer.alloc(0)
  while (!seen.includes('\r\n\r\n')) {
    const { done, value } = await chunks.next()
    if (done) throw new Error('git http-backend ended without an answer.')
    seen = Buffer.concat([seen, value])
  }
  const end = seen.indexOf('\r\n\r\n')
  const fields = new Headers()
  for (const [, name = '', value = ''] of seen.toString('utf8', 0, end).matchAll(/(.+?): (.*)/g)) {
    fields.append(name, value)
  }
  return { fields, rest: seen.subarray(end + 4) }
}
