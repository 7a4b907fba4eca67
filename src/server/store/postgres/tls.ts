import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { type ConnectionOptions, checkServerIdentity, type SecureVersion } from 'node:tls'
import { messageOf } from '../../../model/error.ts'
import { type ConnectionParams, choiceOf } from './url.ts'

/** These are libpq's six modes, and `pg`'s own `no-verify`. */
const MODES = [
  'disable',
  'allow',
  'prefer',
  'require',
  'verify-ca',
  'verify-full',
  'no-verify',
] as const
const VERSIONS: SecureVersion[] = ['TLSv1', 'TLSv1.1', 'TLSv1.2', 'TLSv1.3']
/** What libpq looks for in `~/.postgresql`. */
const DEFAULT_FILES = {
  sslrootcert: 'root.crt',
  sslcrl: 'root.crl',
  sslcert: 'postgresql.crt',
  sslkey: 'postgresql.key',
}

/** Strongest first. `verified` checks a certificate's signer and name, `signed` only the signer. */
export type TlsLevel = 'verified' | 'signed' | 'encrypted' | 'none'

/**
 * The levels to try, in order. Most modes try `verified` before libpq's own attempts, because `pg`
 * verifies in those modes, and a server that passes must not get a weaker check.
 */
export function tlsLevelsFor(parameters: ConnectionParams): TlsLevel[] {
  const mode = choiceOf(parameters, 'sslmode', MODES)
  if (parameters.sslrootcert === 'system' && mode !== 'disable') return ['verified']
  const hasRoot = pathOf(parameters, 'sslrootcert') !== undefined
  const least = hasRoot ? 'signed' : 'encrypted'
  switch (mode) {
    case 'disable':
      return ['none']
    case undefined:
      return [least, 'none']
    case 'allow':
      return ['verified', 'none', least]
    case 'prefer':
      return ['verified', least, 'none']
    case 'require':
      return ['verified', least]
    case 'verify-ca':
      // A public authority signs for anyone, so its signature alone proves nothing.
      return hasRoot ? ['verified', 'signed'] : ['verified']
    case 'verify-full':
      return ['verified']
    case 'no-verify':
      return ['encrypted']
  }
}

/** The files are read each time, so that a renewed certificate needs no restart. */
export function tlsOptions(
  parameters: ConnectionParams,
  level: TlsLevel,
  host: string,
): ConnectionOptions | false {
  if (level === 'none') return false
  return {
    ca: parameters.sslrootcert === 'system' ? undefined : read(parameters, 'sslrootcert'),
    crl: read(parameters, 'sslcrl'),
    cert: read(parameters, 'sslcert'),
    key: read(parameters, 'sslkey'),
    passphrase: parameters.sslpassword,
    minVersion: choiceOf(parameters, 'ssl_min_protocol_version', VERSIONS),
    maxVersion: choiceOf(parameters, 'ssl_max_protocol_version', VERSIONS),
    rejectUnauthorized: level !== 'encrypted',
    checkServerIdentity(_, certificate) {
      // Unlike Node, libpq also looks for an IP address in the common name.
      const isNamed = !certificate.subjectaltname && certificate.subject?.CN === host
      if (level !== 'verified' || isNamed) return undefined
      return checkServerIdentity(host, certificate)
    },
  }
}

function pathOf(
  parameters: ConnectionParams,
  name: keyof typeof DEFAULT_FILES,
): string | undefined {
  const defaultPath = join(homedir(), '.postgresql', DEFAULT_FILES[name])
  return parameters[name] ?? (existsSync(defaultPath) ? defaultPath : undefined)
}

function read(parameters: ConnectionParams, name: keyof typeof DEFAULT_FILES): Buffer | undefined {
  const path = pathOf(parameters, name)
  try {
    return path === undefined ? undefined : readFileSync(path)
  } catch (error) {
    throw new Error(`The file in ${name} cannot be read: ${messageOf(error)}`)
  }
}
