import { isIP } from 'node:net'
import pg from 'pg'
import { messageOf } from '../../../model/error.ts'
import { log } from '../../lib/log.ts'
import { SECOND } from '../../lib/time.ts'
import { type TlsLevel, tlsLevelsFor, tlsOptions } from './tls.ts'
import { type ConnectionParams, choiceOf, type ServerAddress, TIMEOUTS } from './url.ts'

const NO_TLS = 'The server does not support SSL connections'
const REFUSED_BY_HBA = '28000'
const TIMED_OUT = 'timeout expired'
const CERTIFICATE_ADVICE = 'Give its authority’s file in sslrootcert, and use a name that it has.'

const types = new pg.TypeOverrides()
// Counts and sums would otherwise be strings here, and numbers in SQLite.
types.setTypeParser(pg.types.builtins.INT8, Number)

export interface PostgresServer {
  name: string
  signIn(timeoutMs: number): Promise<pg.Client>
}

/** One of a URL's hosts. Once its certificate is verified, no weaker TLS level is accepted. */
export function serverAt(address: ServerAddress, parameters: ConnectionParams): PostgresServer {
  const { host, hostaddr, port } = address
  const name = `${isIP(host) === 6 ? `[${host}]` : host}:${port}`
  const binding = choiceOf(parameters, 'channel_binding', ['disable', 'prefer', 'require'])
  const negotiation = choiceOf(parameters, 'sslnegotiation', ['postgres', 'direct'])
  const offered = tlsLevelsFor(parameters)
  let levels: TlsLevel[] = host.startsWith('/') ? ['none'] : offered

  function createClient(level: TlsLevel, timeoutMs: number): pg.Client {
    const ssl = tlsOptions(parameters, level, host)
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
      connectionTimeoutMillis: timeoutMs,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10 * SECOND,
    })
    if (binding === 'require') requireChannelBinding(client)
    // Without a listener, an error would end the process. The next query reports it anyway.
    return client.on('error', () => {})
  }

  function pinLevel(level: TlsLevel, verifyError: unknown): void {
    if (!levels.includes('verified')) return
    const isVerified = level === 'verified'
    levels = levels.filter((each) => (each === 'verified') === isVerified)
    if (isVerified) return
    log.warn(
      `PostgreSQL at ${name} is not fully verified, which sslmode=${parameters.sslmode} allows. ` +
        `With verify-full, it would be refused: ${messageOf(verifyError)}`,
    )
  }

  async function signIn(timeoutMs: number): Promise<pg.Client> {
    const errors: unknown[] = []
    let lacksTls = false
    for (const level of levels) {
      // A concurrent sign-in may have ruled this level out in the meantime.
      if (!levels.includes(level) || (lacksTls && level !== 'none')) continue
      const client = createClient(level, timeoutMs)
      try {
        await client.connect()
        pinLevel(level, errors[0])
        return client
      } catch (error) {
        const { stream } = client.connection
        stream.destroy()
        const isDistrusted = 'authorizationError' in stream && Boolean(stream.authorizationError)
        const isRefused = isDistrusted && level !== 'encrypted'
        errors.push(isRefused ? `${messageOf(error)}. ${CERTIFICATE_ADVICE}` : error)
        lacksTls ||= messageOf(error) === NO_TLS
        // libpq would fall back to no TLS here, although the operator named an authority to trust.
        if (isRefused && level === 'signed' && parameters.sslmode) break
        if (!mayDependOnTls(error)) break
      }
    }
    const causes = errors.flatMap((each) => (each instanceof AggregateError ? each.errors : each))
    const messages = [...new Set(causes.map(messageOf))]
    const relevant = messages.length > 1 ? messages.filter((each) => each !== NO_TLS) : messages
    throw new Error(relevant.join('; '), { cause: errors.at(-1) })
  }

  return { name, signIn }
}

/** A wrong password, or a server that is down, is no reason to try a weaker TLS level. */
function mayDependOnTls(error: unknown): boolean {
  if (error instanceof pg.DatabaseError) return error.code === REFUSED_BY_HBA
  const isUnreachable =
    error instanceof AggregateError || /^(connect|getaddrinfo)$/.test(Object(error).syscall)
  return !isUnreachable && messageOf(error) !== TIMED_OUT
}

/** `pg` uses channel binding only if it is offered, so this disconnects from any other server. */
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
