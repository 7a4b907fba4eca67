import { packet } from './packets.ts'

/** Other clients begin their names with `git/` too, and some fail on a repeated capability. */
const GIT_ITSELF = /^git\/[2-9]\.\d+\.\d/
/** Stands where the refs would, to carry the capabilities. */
const NULL_REF = /[0-9a-f]{4}0{40} capabilities\^\{\}\0(.*)\n/
/** Claims an object that nobody has, which a client ignores. */
const HARMLESS_REF = `${'1'.padStart(40, '0')} .have`

/**
 * Rewrites what an empty SHA-1 repository tells a pusher, whose own hash it cannot know yet. git 2.39
 * reads the null ref in its own hash, and with SHA-256 stops at "protocol error". Without that ref
 * it goes on if `offersSha256`, and otherwise says that the hashes differ.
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
