import { Readable } from 'node:stream'
import { getMimeType } from 'hono/utils/mime'
import { OrielError } from '../../model/error.ts'
import { openRepoFor } from '../auth/app-access.ts'
import type { GitObject, Repo } from '../forge/forge.ts'
import { createRouter } from '../http/router.ts'
import type { Services } from '../services.ts'

const MAX_SLASHES_IN_REVISION = 4

/** Keeps third-party bytes from ever acting as a page of the host's origin. */
export const UNTRUSTED_CONTENT_HEADERS = {
  'x-content-type-options': 'nosniff',
  'content-security-policy':
    "sandbox; default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
}

export function rawRoutes(services: Services) {
  return createRouter().get('/:owner/:repo/raw/:rest{.+}', async (c) => {
    const { rest, ...names } = c.req.param()
    const repo = await openRepoFor(services, names, c.var)
    const file = await findFile(repo, rest.split('/'))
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
    return c.body(Readable.toWeb(repo.contents.read(file)) as ReadableStream, 200, fileHeaders)
  })
}

async function findFile(repo: Repo, segments: string[]): Promise<GitObject> {
  const found = await locate(repo, segments)
  if (found?.object.type === 'file') return found.object
  throw new OrielError('not-found', `${repo.fullName} has no file at "${segments.join('/')}".`)
}

/** Follows `REVISION/PATH`. A branch's name may hold slashes, so where it ends has to be found out. */
export async function locate({ contents }: Repo, segments: string[]) {
  for (let end = 1; end <= segments.length && end <= MAX_SLASHES_IN_REVISION + 1; end += 1) {
    const revision = segments.slice(0, end).join('/')
    const path = segments.slice(end).join('/')
    const commit =
      revision === 'HEAD' ? (await contents.head())?.commit : await contents.resolve(revision)
    const object = commit && (await contents.find(commit, path))
    if (commit && object) return { commit, path, object }
  }
  return undefined
}

export function contentTypeOf(path: string): string {
  const type = getMimeType(path.toLowerCase())
  return !type || /html|\/xml/.test(type) ? 'text/plain; charset=utf-8' : type
}
