import { decodeSegment } from '../../../model/address.ts'
import { OrielError } from '../../../model/error.ts'
import type { ForgeResource } from '../../../model/resource.ts'
import { parseUrl } from '../../../model/urls.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { problemResponse } from '../../core/problem.ts'
import { createRouter } from '../../core/router.ts'
import { repoReadRoutes } from './read-routes.ts'

interface Reader {
  resource: ForgeResource
  viewer: Actor | undefined
}

const BASE = 'http://api.invalid'

/** Runs an app's `request(path)` against the API's own read routes. */
export function createRequester(deps: Deps<'store' | 'forge'>) {
  const api = createRouter()
  api.use((c, next) => {
    c.set('viewer', (c.env as { viewer?: Actor }).viewer)
    return next()
  })
  api.route('/', repoReadRoutes(deps)).onError(problemResponse)
  api.notFound((c) =>
    problemResponse(new OrielError('not-found', `The API has no ${c.req.path}.`), c),
  )

  return function request(caller: Reader, path: string): Response | Promise<Response> {
    const url = parseUrl(encodeOwner(caller, path.replace(/^\/api\/v1(?=\/)/, '')), BASE)
    if (!path.startsWith('/') || url?.origin !== BASE || !mayRead(caller, url.pathname)) {
      throw new OrielError(
        'permission-denied',
        `This app may read only ${describeReadable(caller)}.`,
      )
    }
    // An app on a profile reads anonymously, so that it never sees private repositories.
    const viewer = caller.resource.kind === 'repo' ? caller.viewer : undefined
    return api.request(url.href, {}, { viewer })
  }
}

/** Apps put the owner's name into a path unencoded, and a "#" in the name would end the path. */
function encodeOwner({ resource: { owner } }: Reader, path: string): string {
  const segments = path.split('/')
  if (segments[2] === owner) segments[2] = encodeURIComponent(owner)
  return segments.join('/')
}

function mayRead({ resource }: Reader, pathname: string): boolean {
  const [collection, owner, name] = pathname.slice(1).split('/').map(decodeSegment)
  if (owner !== resource.owner) return false
  if (resource.kind === 'repo') return collection === 'repos' && name === resource.name
  return collection === 'repos' || collection === 'profiles'
}

function describeReadable({ resource }: Reader): string {
  return resource.kind === 'repo'
    ? `/repos/${resource.owner}/${resource.name} and what is below it`
    : `/profiles/${resource.owner}/repos and that user’s public repositories`
}
