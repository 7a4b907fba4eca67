import { packet } from './packets.ts'

/** Other clients' names begin with `git/` too, and some of them fail on a repeated capability. */
const GIT_ITSELF = /^git\/[2-9]\.\d+\.\d/
/** The line that an empty repository sends in place of refs, to carry git's capabilities. */
const NULL_REF = /[0-9a-f]{4}0{40} capabilities\^\{\}\0(.*)\n/
/** A line that advertises an object which nobody has, so a client ignores it. */
const HARMLESS_REF = `${'1'.padStart(40, '0')} .have`

/**
 * Rewrites the ref advertisement of an empty SHA-1 repository, for a pusher that may use SHA-256.
 * With SHA-256, git 2.39 misreads the null ref and stops at "protocol error". Without that ref, it
 * goes on if `offersSha256`, and otherwise says that the hash algorithms differ.
 */
export async function adaptAdvertisement(
  { headers }: Request,
  answer: Response,
  { offersSha256 }: { offersSha256: boolean },
): Promise<Response> {
  const original = Buffer.from(await answer.arrayBuffer()).toString('latin1')
  const sha256 = offersSha256 ? ' object-format=sha256' : ''
  const adapted = GIT_ITSELF.test(headers.get('user-agent') ?? '')
    ? original.replace(NULL_REF, (_, capabilities) =>
        packet(`${HARMLESS_REF}\0${capabilities}${sha256}\n`),
      )
    : original
  return new Response(Buffer.from(adapted, 'latin1'), answer)
}
