import { OrielError } from '../../../model/error.ts'
import { SAFE_READ } from '../../lib/git.ts'
import { configValues } from '../git/config.ts'
import { findUnserved } from '../git/served.ts'
import type { GitRepo } from '../git/types.ts'
import { type GitEndpoint, runBackend } from './http-backend.ts'
import { linesIn, packet } from './packets.ts'
import { peekAtBody } from './request-body.ts'

/** git's own limit. It is room for 200,000 branches and tags. */
const MAX_REQUEST_BYTES = 10 * 1024 * 1024

/** Answers both requests of a clone or a fetch: the one for refs, and the one for objects. */
export async function serveFetch(
  request: Request,
  endpoint: GitEndpoint,
  repo: GitRepo,
): Promise<Response> {
  const { gitDir } = repo
  const { start: body } = await peekAtBody(request, MAX_REQUEST_BYTES + 1)
  if (body.length > MAX_REQUEST_BYTES)
    throw new OrielError('too-large', 'The request is over the limit of 10 MB. Fetch fewer refs.')

  const unserved = await findUnserved(repo.gitDir, wantsIn(body))
  if (unserved)
    return refuse(`${unserved} is not on any branch or tag, and Oriel serves only those.`)

  const hidden = (await hiddenRefs(gitDir)).map((refs) => `uploadpack.hideRefs=${refs}`)
  // The hashes were checked above, so either version of the protocol may ask for any of them.
  const config = [...SAFE_READ.config, ...hidden, 'uploadpack.allowAnySHA1InWant=true']
  return runBackend(request, { ...endpoint, gitDir, body: [body], config, env: SAFE_READ.env })
}

function wantsIn(body: Buffer): string[] {
  return [...linesIn(body)].flatMap(
    (line) => /^want ([0-9a-f]+)/i.exec(line)?.[1]?.toLowerCase() ?? [],
  )
}

/** Hides all but branches and tags. The last match wins, so the repository's rules go last. */
async function hiddenRefs(gitDir: string): Promise<string[]> {
  const own = await configValues(gitDir, '(transfer|uploadpack)\\.hiderefs')
  const kept = own.filter((rule) => /^[^!]|^!\^?refs\/(heads|tags)(\/|$)/.test(rule))
  return ['refs', '!refs/heads', '!refs/tags', ...kept]
}

/** git prints an `ERR` packet to its user. Of an HTTP error, it would print only the status. */
function refuse(reason: string): Response {
  const headers = { 'content-type': 'application/x-git-upload-pack-result' }
  return new Response(packet(`ERR ${reason}`), { headers })
}
