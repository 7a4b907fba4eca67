import { Readable } from 'node:stream'
import { getMimeType } from 'hono/utils/mime'
import { OrielError } from '../../../model/error.ts'
import { openRepoFor } from '../../apps/installations/app-access.ts'
import type { RepoObject } from '../../core/forge.ts'
import { createRouter } from '../../core/router.ts'
import { UNTRUSTED_CONTENT_HEADERS } from '../../lib/http/headers.ts'
import { log } from '../../lib/log.ts'
import type { GitDeps } from '../git/deps.ts'
import { decodePath } from '../git/names.ts'
import { resolveServed } from '../git/served.ts'
import type { GitRepo } from '../git/types.ts'

const MAX_SLASHES_IN_REVISION = 10

export function rawRoutes(deps: GitDeps<'store' | 'forge'>) {
  // Unlike a dot, `[^]` matches the line breaks that a file's name may hold.
  return createRouter().get('/:owner/:repo/raw/:rest{[^]+}', async (c) => {
    const repo = await openRepoFor(deps, c.req.param(), c.var)
    const rest = pathAfterRaw(c.req.url)
    const file = (await findAtRevisionPath(repo, rest.split('/')))?.object
    if (file?.type !== 'file')
      throw new OrielError('not-found', `${repo.fullName} has no file at "${rest}".`)
    const headers = {
      ...UNTRUSTED_CONTENT_HEADERS,
      'cross-origin-resource-policy': repo.isPublic ? 'cross-origin' : 'same-origin',
      'cache-control': 'private, no-cache',
      etag: `"${file.hash}"`,
    }
    if (c.req.header('if-none-match') === headers.etag) return c.body(null, 304, headers)

    const fileHeaders = {
      ...headers,
      'content-type': contentTypeOf(rest),
      'content-length': String(file.size),
    }
    if (c.req.method === 'HEAD') return c.body(null, 200, fileHeaders)
    return c.body(streamFile(repo, file), 200, fileHeaders)
  })
}

/** What follows `/OWNER/REPO/raw/`. It is decoded here because its bytes need not be UTF-8. */
function pathAfterRaw(url: string): string {
  const path = new URL(url).pathname.split('/').slice(4).join('/')
  const toByte = (_: string, hex: string) => String.fromCharCode(Number.parseInt(hex, 16))
  return decodePath(path.replace(/%([0-9a-f]{2})/gi, toByte))
}

/** git can fail only after the response has begun, so a failure is logged and cuts it off. */
function streamFile({ contents }: GitRepo, file: RepoObject): ReadableStream {
  const bytes = contents.read(file).on('error', (err) => {
    if (err.name !== 'AbortError') log.error({ err }, 'Reading a file failed.')
  })
  return Readable.toWeb(bytes) as ReadableStream
}

/** Resolves `REVISION/PATH`. A branch's name may hold slashes, so each split is tried in turn. */
export async function findAtRevisionPath(repo: GitRepo, segments: string[]) {
  for (let end = 1; end <= segments.length && end <= MAX_SLASHES_IN_REVISION + 1; end += 1) {
    const revision = segments.slice(0, end).join('/')
    const path = segments.slice(end).join('/')
    const commit = await resolveServed(repo, revision)
    const object = commit && (await repo.contents.find(commit, path))
    if (commit && object) return { commit, path, object }
  }
  return undefined
}

export function contentTypeOf(path: string): string {
  const type = getMimeType(path.toLowerCase())
  return !type || /html|\/xml/.test(type) ? 'text/plain; charset=utf-8' : type
}
