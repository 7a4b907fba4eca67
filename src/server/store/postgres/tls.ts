import { existsSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { type ConnectionOptions, checkServerIdentity, type SecureVersion } from 'node:tls'
import { messageOf } from '../../../model/error.ts'
import { choiceOf, type Parameters } from './url.ts'

/** libpq's six, and one of `pg`'s own. */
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
const USUAL_FILES = {
  sslrootcert: 'root.crt',
  sslcrl: 'root.crl',
  sslcert: 'postgresql.crt',
  sslkey: 'postgresql.key',
}

/** From the most to the least: the certificate's signer and its name, its signer, neither, no TLS. */
export type Protection = 'verified' | 'signed' | 'encrypted' | 'none'

/**
 * What to try, in order. After the first come libpq's own attempts. The first is there because
 * `pg` verifies in every mode, and a server that passes that must not be checked less.
 */
export function protectionsFor(parameters: Parameters): Protection[] {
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
  parameters: Parameters,
  protection: Protection,
  host: string,
): ConnectionOptions | false {
  if (protection === 'none') return false
  return {
    ca: parameters.sslrootcert === 'system' ? undefined : read(parameters, 'sslrootcert'),
    crl: read(parameters, 'sslcrl'),
    cert: read(parameters, 'sslcert'),
    key: read(parameters, 'sslkey'),
    passphrase: parameters.sslpassword,
    minVersion: choiceOf(parameters, 'ssl_min_protocol_version', VERSIONS),
    maxVersion: choiceOf(parameters, 'ssl_max_protocol_version', VERSIONS),
    rejectUnauthorized: protection !== 'encrypted',
    checkServerIdentity(_, certificate) {
      // Unlike Node, libpq also looks for an IP address in the common name.
      const isNamed = !certificate.subjectaltname && certificate.subject?.CN === host
      if (protection !== 'verified' || isNamed) return undefined
      return checkServerIdentity(host, certificate)
    },
  }
}

function pathOf(parameters: Parameters, name: keyof typeof USUAL_FILES): string | undefined {
  const usual = join(homedir(), '.postgresql', USUAL_FILES[name])
  return parameters[name] ?? (existsSync(usual) ? usual : undefined)
}

function read(parameters: Parameters, name: keyof typeof USUAL_FILES): Buffer | undefined {
  const path = pathOf(parameters, name)
  try {
    return path === undefined ? undefined : readFileSync(path)
  } catch (error) {
    throw new Error(`The file in ${name} cannot be read: ${messageOf(error)}`)
  }
}
