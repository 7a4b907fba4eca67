import { OrielError } from '../../../model/error.ts'
import { parseUrl } from '../../../model/urls.ts'
import type { AppCaller } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter } from '../../core/router.ts'
import { errorResponse, restRoutes } from './rest/routes.ts'

const MAX_ANSWER_BYTES = 5 * 1024 * 1024

/** Runs a frame's `AP.request` against the same routes that the app's server calls. */
export function createFrameRequester(deps: Deps<'store' | 'forge' | 'hooks' | 'settings'>) {
  const { origin } = deps.settings
  const api = createRouter()
  api.use((c, next) => {
    c.set('app', c.env as AppCaller)
    return next()
  })
  api.route('/', restRoutes(deps)).onError(errorResponse)

  return async (caller: AppCaller, url: string, init: RequestInit) => {
    const address = parseUrl(url.replace(/^\/?(!?api\/)?(?=2\.0\/)/, '/'), origin)
    if (address?.origin !== origin || !address.pathname.startsWith('/2.0/'))
      throw new OrielError('permission-denied', 'AP.request reaches only this host’s /2.0 API.')
    const answer = await api.request(address.href, init, caller)
    if (Number(answer.headers.get('content-length')) > MAX_ANSWER_BYTES) {
      await answer.body?.cancel()
      throw new OrielError('too-large', 'The answer is over the limit of 5 MB for a frame.')
    }
    const contentType = answer.headers.get('content-type') ?? ''
    return { status: answer.status, contentType, body: await answer.text() }
  }
}
