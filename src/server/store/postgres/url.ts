import { existsSync } from 'node:fs'
import { unescape as percentDecode } from 'node:querystring'
import { log } from '../../lib/log.ts'

/** A connection's parameters, by libpq's names for them. */
export type ConnectionParams = Partial<Record<string, string>>

export interface ServerAddress {
  /** A name, an IP address, or the folder of a socket. */
  host: string
  /** The IP address to use for `host`, without looking that up. */
  hostaddr?: string
  port: number
}

/** The parameters that also have an environment variable. `pg` reads `PGPASSFILE` itself. */
const VARIABLES = {
  application_name: 'PGAPPNAME',
  channel_binding: 'PGCHANNELBINDING',
  connect_timeout: 'PGCONNECT_TIMEOUT',
  dbname: 'PGDATABASE',
  gssencmode: 'PGGSSENCMODE',
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  options: 'PGOPTIONS',
  password: 'PGPASSWORD',
  port: 'PGPORT',
  ssl_max_protocol_version: 'PGSSLMAXPROTOCOLVERSION',
  ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
  sslcert: 'PGSSLCERT',
  sslcrl: 'PGSSLCRL',
  sslkey: 'PGSSLKEY',
  sslmode: 'PGSSLMODE',
  sslnegotiation: 'PGSSLNEGOTIATION',
  sslrootcert: 'PGSSLROOTCERT',
  target_session_attrs: 'PGTARGETSESSIONATTRS',
  user: 'PGUSER',
}
/** `pg` takes these in a URL, though libpq does not. */
export const TIMEOUTS = ['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout']
const KNOWN = [...Object.keys(VARIABLES), ...TIMEOUTS, 'ssl', 'sslpassword', 'uselibpqcompat']
/** Ignoring one of these would skip a security check, or connect to another database. */
const REFUSED: ConnectionParams = {
  passfile: 'Set PGPASSFILE instead.',
  replication: 'Leave it out.',
  require_auth: 'Use channel_binding=require or sslmode=verify-full instead.',
  requirepeer: 'Protect the socket’s folder instead.',
  service: 'Write the service’s host, user and database in the URL.',
  sslcrldir: 'Give one file with sslcrl instead.',
}

/** `URL` cannot parse several hosts or none, nor a password that holds `@` or `?`. */
const PARTS = /^postgres(?:ql)?:\/\/(?:((?:(?!\?\w+=)[^/])*)@)?([^/?]*)(?:\/([^?]*))?(?:\?(.*))?$/s
const HOST_AND_PORT = /^(?:\[(.*)\]|([^:]*))(?::(.*))?$/s
const DEFAULT_PORT = '5432'
/** Where Debian's builds, and PostgreSQL's own, put the socket. */
const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp']

/** Reads a URL as libpq does. No error quotes the URL, because it may hold a password. */
export function readUrl(url: string, env: NodeJS.ProcessEnv = process.env): ConnectionParams {
  const [, credentials = '', servers = '', dbname = '', query = ''] = PARTS.exec(url) ?? []
  const [user = '', password = ''] = credentials.split(/:(.*)/s)
  const listed = servers.split(',').map((server) => HOST_AND_PORT.exec(server) ?? [])
  const host = listed.map(([, ipv6, name]) => ipv6 ?? name).join()
  const port = listed.map(([, , , number]) => number).join()
  const written = withoutEmpty([
    ...Object.entries({ user, password, host, port, dbname }).map(decodeValue),
    ...query.split('&').map(readPair).map(decodeValue),
  ])
  const inherited = withoutEmpty(Object.entries(VARIABLES).map(([name, key]) => [name, env[key]]))

  for (const name of Object.keys(written)) {
    if (REFUSED[name]) throw new Error(`Oriel does not support "${name}". ${REFUSED[name]}`)
    if (!KNOWN.includes(name)) log.warn(`The database URL’s parameter "${name}" is ignored.`)
  }
  const parameters = { ...inherited, ...written }
  if (parameters.gssencmode === 'require')
    throw new Error('Oriel does not support gssencmode=require. Use sslmode instead.')
  return { ...parameters, sslmode: written.sslmode ?? impliedMode(written, inherited.sslmode) }
}

type Pair = [name: string, value: string | undefined]

function readPair(pair: string): Pair {
  const [name = '', value = ''] = pair.split(/=(.*)/s)
  // `pg` reads `+` as a space and libpq does not. Generated passwords often hold a real `+`.
  return [name, name.endsWith('password') ? value : value.replaceAll('+', ' ')]
}

const decodeValue = ([name, value = '']: Pair): Pair => [name, percentDecode(value)]
const withoutEmpty = (pairs: Pair[]): ConnectionParams =>
  Object.fromEntries(pairs.filter(([, value]) => value))

/** As in `pg`, a URL that has TLS parameters but no `sslmode` asks for full verification. */
function impliedMode(written: ConnectionParams, inherited: string | undefined): string | undefined {
  const { ssl, sslrootcert, sslcert, sslkey, sslnegotiation } = written
  if (ssl === 'no-verify') return ssl
  if (ssl === '0' || ssl === 'false') return 'disable'
  if (!(ssl || sslrootcert || sslcert || sslkey || sslnegotiation === 'direct')) return inherited
  return inherited === 'require' || inherited === 'verify-ca' ? inherited : 'verify-full'
}

/** Returns a parameter's value, and throws if it is not one of `choices`. */
export function choiceOf<Choice extends string>(
  parameters: ConnectionParams,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = parameters[name]
  const choice = choices.find((each) => each === value)
  if (choice || value === undefined) return choice
  throw new Error(`${name} cannot be "${value}". Use one of ${choices.join(', ')}.`)
}

/** The servers to try, in order. */
export function addressesIn({
  host = '',
  hostaddr = '',
  port = '',
}: ConnectionParams): ServerAddress[] {
  const [hosts, hostaddrs, ports] = [host.split(','), hostaddr.split(','), port.split(',')]
  const count = Math.max(hosts.length, hostaddrs.length)
  if (ports.length > 1 && ports.length !== count)
    throw new Error(`There are ${ports.length} ports for ${count} hosts. Give one, or one each.`)

  return Array.from({ length: count }).flatMap((_, index): ServerAddress[] => {
    const port = toPort(ports[ports.length > 1 ? index : 0] || DEFAULT_PORT)
    const hostaddr = hostaddrs[index] || undefined
    const host = hosts[index] || hostaddr
    if (host?.startsWith('@'))
      throw new Error(
        'Oriel does not support abstract sockets. Give a socket’s folder as the host.',
      )
    if (host) return [{ host, hostaddr, port }]
    // No host means localhost to `pg`, and the usual socket to libpq.
    const folders = SOCKET_FOLDERS.filter((folder) => existsSync(`${folder}/.s.PGSQL.${port}`))
    return ['localhost', ...folders].map((host) => ({ host, port }))
  })
}

function toPort(text: string): number {
  const port = Number(text)
  if (/^\d+$/.test(text) && port >= 1 && port <= 65_535) return port
  throw new Error('A port is a number from 1 to 65535. In a password, write "/" as %2F.')
}
