import type { Context } from 'hono'
import { auth as basicCredentials } from 'hono/utils/basic-auth'
import { OrielError } from '../../../model/error.ts'
import { openRepoFor } from '../../apps/installations/app-access.ts'
import type { Callers } from '../../core/callers.ts'
import { authenticate } from '../../core/identify.ts'
import { describeFailure } from '../../core/problem.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { allowSlowUpload } from '../../lib/http/upload-deadline.ts'
import type { DeployDeps } from '../git/deps.ts'
import { serveFetch } from './fetch.ts'
import { receivePush } from './push.ts'

const FETCH = 'git-upload-pack'
const PUSH = 'git-receive-pack'

/** Clone, fetch and push, in git's smart HTTP protocol. The password is a token. */
export function gitRoutes(deps: DeployDeps) {
  const { forge } = deps

  // Only these routes accept Basic, which a browser would resend, like a cookie, for any site.
  async function callersOf(c: Context<Env>): Promise<Callers> {
    const { username, password } = basicCredentials(c.req.raw) ?? {}
    const token = password || username
    return (token && (await authenticate(deps, `Bearer ${token}`, c))) || c.var
  }

  async function serve(c: Context<Env>, service: string | undefined, path: string) {
    if (service !== FETCH && service !== PUSH)
      throw new OrielError('forbidden', 'Only git’s smart protocol is served here.')
    const { owner = '', repo = '' } = c.req.param()
    const names = { owner, repo: repo.replace(/\.git$/, '') }
    const endpoint = { path, query: `service=${service}` }
    const callers = await callersOf(c)
    // git sends its token only when it is asked for one.
    const isAnonymous = !callers.viewer && !callers.app
    if (isAnonymous && (service === PUSH || !(await forge.findRepo(owner, names.repo))?.isPublic))
      throw new OrielError('unauthenticated', 'Give a token from your settings as the password.')

    if (service === FETCH)
      return serveFetch(c.req.raw, endpoint, await openRepoFor(deps, names, callers))
    if (!callers.viewer) throw new OrielError('forbidden', 'An app’s token cannot push.')
    allowSlowUpload(c)
    return receivePush(deps, c.req.raw, endpoint, names, callers.viewer)
  }

  return createRouter()
    .get('/:owner/:repo/info/refs', (c) => serve(c, c.req.query('service'), '/info/refs'))
    .post(`/:owner/:repo/${FETCH}`, (c) => serve(c, FETCH, `/${FETCH}`))
    .post(`/:owner/:repo/${PUSH}`, (c) => serve(c, PUSH, `/${PUSH}`))
    .onError((error, c) => {
      // git prints plain text to its user.
      const { status, message } = describeFailure(error, c)
      if (status === 401) c.header('www-authenticate', 'Basic realm="Oriel"')
      return c.text(`${message}\n`, status, { 'x-content-type-options': 'nosniff' })
    })
}
