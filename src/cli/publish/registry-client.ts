import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { Registration } from '../../api/contract/apps.ts'
import { Session } from '../../api/contract/auth.ts'
import { Problem } from '../../api/contract/common.ts'
import { printable } from '../../formats/index.ts'
import { ERROR_CODES, OrielError } from '../../model/error.ts'
import { MAX_DESCRIPTOR_BYTES } from '../../model/limits.ts'
import { Policy } from '../../model/policy.ts'
import { ONLY_OPERATORS } from '../../model/registration.ts'
import { parseUrl } from '../../model/urls.ts'
import { createOutbound, type OutboundCall } from '../../server/lib/outbound/client.ts'
import { MINUTE } from '../../server/lib/time.ts'

const CHUNK_BYTES = 64 * 1024
const UPLOAD_DEADLINE_MS = 30 * MINUTE
/** A listing is its descriptor with every URL in full. */
const MAX_ANSWER_BYTES = 4 * MAX_DESCRIPTOR_BYTES

/** Only what is printed is checked, so that a later Oriel's listings may have new values. */
const Answer = Registration.pick({ previous: true, superseded: true }).extend({
  app: Registration.shape.app
    .pick({ key: true, name: true, version: true, revision: true, hidden: true })
    .loose(),
  heldInstallations: Registration.shape.heldInstallations.default(0),
  isWaiting: Registration.shape.isWaiting.default(false),
})
export type Outcome = ReturnType<typeof Answer.parse>

/** Calls the Oriel at `origin`. Every failure is one line, and none holds the token. */
export function createRegistryClient(origin: string, variable: string | undefined) {
  const createOne = `Create one at ${origin}/-/settings/tokens.`
  const token = variable?.trim()
  if (!token) throw new Error(`ORIEL_TOKEN is not set, and publishing needs a token. ${createOne}`)
  if (/[^!-~]/.test(token)) throw new Error(`ORIEL_TOKEN holds more than a token. ${createOne}`)
  const credentials = { authorization: `Bearer ${token}` }
  // The address is the user's own choice, and is often on their own machine.
  const outbound = createOutbound('private')

  function call(path: string, request: OutboundCall = {}) {
    const options = { ...request, followsRedirects: false, maxBytes: MAX_ANSWER_BYTES }
    return outbound
      .call(`${origin}/api/v1${path}`, options, async ({ status, headers, body }) => {
        if (status >= 300 && status < 400) throw redirected(String(headers.location))
        return { status, body: parseJson(await text(body)) }
      })
      .catch(explainPlainHttp)
  }

  /** These are OpenSSL's words for an answer that is not TLS. */
  function explainPlainHttp(error: Error): never {
    if (!/wrong version number|packet length too long/.test(error.message)) throw error
    const plain = origin.replace('https:', 'http:')
    throw new Error(
      `${origin} does not answer in https. If it serves plain http, use --to ${plain}.`,
    )
  }

  function redirected(location: string): Error {
    const next = parseUrl(location, origin)?.origin
    const remedy =
      next && next !== origin ? `If ${next} is your Oriel, give that to --to.` : 'Check --to.'
    return new Error(
      `${origin} answered with a redirect, which the token does not follow. ${remedy}`,
    )
  }

  function failure({ status, body }: { status: number; body: unknown }): Error {
    if (status === 401) return new Error(`${origin} does not accept ORIEL_TOKEN. ${createOne}`)
    const problem = Problem.safeParse(body).data
    const code = ERROR_CODES.find((each) => each === problem?.code)
    if (problem && code)
      return new OrielError(code, printable(problem.detail.replaceAll(`${token}`, '…')), problem)
    if (status === 413)
      return new Error(`A proxy in front of ${origin} refuses an upload of this size (status 413).`)
    return new Error(`${origin} does not answer as an Oriel does (status ${status}). Check --to.`)
  }

  /** Resolves to the name of the token's account, if that may publish. */
  async function identify(): Promise<string> {
    // A mistyped address must not get the token. A sign-in proxy may refuse this first call.
    const anonymous = await call('/session')
    const isGuarded = anonymous.status === 401 || anonymous.status === 403
    if (!isGuarded && !Session.safeParse(anonymous.body).success) throw failure(anonymous)
    const answer = await call('/session', { headers: credentials })
    const session = Session.safeParse(answer.body).data
    if (!session?.viewer) throw failure(session ? { ...answer, status: 401 } : answer)
    if (!session.viewer.isOperator) await checkPolicy()
    return session.viewer.username
  }

  /** This spares an upload that would be refused. An earlier Oriel has no policy to read. */
  async function checkPolicy(): Promise<void> {
    const { body } = await call('/policy', { headers: credentials })
    if (Policy.safeParse(body).data?.publishing === 'operator') throw new Error(ONLY_OPERATORS)
  }

  async function post(path: string, bytes: Uint8Array, onSent?: (sent: number) => void) {
    function* chunks() {
      for (let sent = 0; sent < bytes.length; sent += CHUNK_BYTES) {
        yield bytes.subarray(sent, sent + CHUNK_BYTES)
        onSent?.(Math.min(sent + CHUNK_BYTES, bytes.length))
      }
    }
    const answer = await call(path, {
      method: 'POST',
      headers: {
        ...credentials,
        'content-type': 'application/octet-stream',
        'content-length': String(bytes.length),
      },
      body: Readable.from(chunks(), { objectMode: false }),
      deadlineMs: UPLOAD_DEADLINE_MS,
    }).catch(explainCutOff)
    const outcome = Answer.safeParse(answer.body).data
    if (outcome) return outcome
    throw failure(answer)
  }

  return {
    identify,
    register: (descriptor: Uint8Array) => post('/apps?allowLower=false', descriptor),
    upload: (archive: Uint8Array, onSent: (sent: number) => void) =>
      post('/packages', archive, onSent),
    close: outbound.close,
  }
}

export type RegistryClient = ReturnType<typeof createRegistryClient>

/** A proxy that refuses a large body may close the connection before its answer can be read. */
function explainCutOff(error: Error): never {
  if (!/EPIPE|ECONNRESET|other side closed/.test(error.message)) throw error
  throw new Error(`${error.message} A proxy in front of it may limit the size of uploads.`)
}

function parseJson(body: string): unknown {
  try {
    return JSON.parse(body)
  } catch {
    return undefined
  }
}
