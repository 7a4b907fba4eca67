import { isIP } from 'node:net'
import pg from 'pg'
import { messageOf } from '../../../model/error.ts'
import { log } from '../../lib/log.ts'
import { SECOND } from '../../lib/time.ts'
import { type Protection, protectionsFor, tlsOptions } from './tls.ts'
import { type Address, choiceOf, type Parameters, TIMEOUTS } from './url.ts'

const NO_TLS = 'The server does not support SSL connections'
const REFUSED_BY_HBA = '28000'
const TIMED_OUT = 'timeout expired'
const CERTIFICATE_ADVICE = 'Give its authority’s file in sslrootcert, and use a name that it has.'

const types = new pg.TypeOverrides()
// Counts and sums would otherwise be strings here, and numbers in SQLite.
types.setTypeParser(pg.types.builtins.INT8, Number)

export interface Server {
  name: string
  signIn(patienceMs: number): Promise<pg.Client>
}

/** One of a URL's hosts. Once its certificate has been verified, nothing less is accepted. */
export function serverAt(address: Address, parameters: Parameters): Server {
  const { host, hostaddr, port } = address
  const name = `${isIP(host) === 6 ? `[${host}]` : host}:${port}`
  const binding = choiceOf(parameters, 'channel_binding', ['disable', 'prefer', 'require'])
  const negotiation = choiceOf(parameters, 'sslnegotiation', ['postgres', 'direct'])
  const offered = protectionsFor(parameters)
  let protections: Protection[] = host.startsWith('/') ? ['none'] : offered

  function createClient(protection: Protection, patienceMs: number): pg.Client {
    const ssl = tlsOptions(parameters, protection, host)
    const client = new pg.Client({
      ...Object.fromEntries(TIMEOUTS.map((timeout) => [timeout, parameters[timeout]])),
      host: hostaddr ?? host,
      port,
      user: parameters.user,
      password: parameters.password,
      database: parameters.dbname,
      options: parameters.options,
      application_name: parameters.application_name ?? 'oriel',
      ssl: ssl && { ...ssl, servername: isIP(host) ? undefined : host },
      sslnegotiation: ssl ? negotiation : 'postgres',
      enableChannelBinding: Boolean(ssl) && binding === 'require',
      types,
      connectionTimeoutMillis: patienceMs,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10 * SECOND,
    })
    if (binding === 'require') requireChannelBinding(client)
    // The next query fails too. With no listener, the error would end the process.
    return client.on('error', () => {})
  }

  function settleOn(protection: Protection, doubt: unknown): void {
    if (!protections.includes('verified')) return
    const isVerified = protection === 'verified'
    protections = protections.filter((each) => (each === 'verified') === isVerified)
    if (isVerified) return
    log.warn(
      `PostgreSQL at ${name} is not fully verified, which sslmode=${parameters.sslmode} allows. ` +
        `With verify-full, it would be refused: ${messageOf(doubt)}`,
    )
  }

  async function signIn(patienceMs: number): Promise<pg.Client> {
    const errors: unknown[] = []
    let lacksTls = false
    for (const protection of protections) {
      // Another sign-in may have settled on more in the meantime.
      if (!protections.includes(protection) || (lacksTls && protection !== 'none')) continue
      const client = createClient(protection, patienceMs)
      try {
        await client.connect()
        settleOn(protection, errors[0])
        return client
      } catch (error) {
        const { stream } = client.connection
        stream.destroy()
        const isDistrusted = 'authorizationError' in stream && Boolean(stream.authorizationError)
        const isRefused = isDistrusted && protection !== 'encrypted'
        errors.push(isRefused ? `${messageOf(error)}. ${CERTIFICATE_ADVICE}` : error)
        lacksTls ||= messageOf(error) === NO_TLS
        // libpq would go on without TLS here, though the operator has said whom to trust.
        if (isRefused && protection === 'signed' && parameters.sslmode) break
        if (!mayDependOnTls(error)) break
      }
    }
    const causes = errors.flatMap((each) => (each instanceof AggregateError ? each.errors : each))
    const words = [...new Set(causes.map(messageOf))]
    const isMoot = (cause: string) => cause === NO_TLS && words.length > 1
    throw new Error(words.filter((cause) => !isMoot(cause)).join('; '), { cause: errors.at(-1) })
  }

  return { name, signIn }
}

/** A wrong password, or a server that is down, is no reason to try with less protection. */
function mayDependOnTls(error: unknown): boolean {
  if (error instanceof pg.DatabaseError) return error.code === REFUSED_BY_HBA
  const isUnreachable =
    error instanceof AggregateError || /^(connect|getaddrinfo)$/.test(Object(error).syscall)
  return !isUnreachable && messageOf(error) !== TIMED_OUT
}

/** `pg` binds only if the server offers to. This hangs up on one that asks for anything else. */
function requireChannelBinding({ connection }: pg.Client): void {
  let isBound = false
  const refuse = () =>
    connection.stream.destroy(new Error('it does not offer what channel_binding=require asks for'))
  connection
    .on('authenticationCleartextPassword', refuse)
    .on('authenticationMD5Password', refuse)
    .on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
      if (!mechanisms.includes('SCRAM-SHA-256-PLUS')) refuse()
    })
    .on('authenticationSASLFinal', () => {
      isBound = true
    })
    .on('authenticationOk', () => isBound || refuse())
}
