import { type Command, InvalidArgumentError, type Option } from 'commander'
import ipaddr from 'ipaddr.js'
import { isLoopbackName, parseUrl } from '../model/urls.ts'
import type { Settings } from '../server/core/settings.ts'
import { option, parseList } from './options.ts'

export interface SignInFlags {
  oidcIssuer?: string
  oidcClientId?: string
  oidcClientSecret?: string
  oidcUsernameClaim: string
  oidcTrustNames?: boolean
  authHeader?: string
  trustedProxies?: string[]
}

export function signInOptions(): Option[] {
  return [
    option('--oidc-issuer <url>', 'sign in at this OpenID Connect provider')
      .argParser(parseIssuer)
      .conflicts(['demo', 'authHeader']),
    option('--oidc-client-id <id>', 'Oriel’s client id there'),
    option('--oidc-client-secret <secret>', 'its secret; prefer the environment variable'),
    option('--oidc-username-claim <name>', 'the claim that names a new account').default(
      'preferred_username',
    ),
    option('--oidc-trust-names', 'believe the provider’s names without approval'),
    option('--auth-header <name>', 'the reverse proxy’s header that names the user')
      .argParser(parseHeaderName)
      .conflicts('demo'),
    option(
      '--trusted-proxies <addresses>',
      'addresses or CIDR ranges trusted for that header and X-Forwarded-For',
      (text) => parseList(text).map(parseRange),
    ),
  ]
}

export function signInSettings(flags: SignInFlags, command: Command): Settings['signIn'] {
  const { oidcIssuer: issuer, oidcClientId: clientId, oidcClientSecret: clientSecret } = flags
  if (issuer || clientId || clientSecret) {
    if (!issuer || !clientId || !clientSecret)
      command.error(
        'error: give --oidc-issuer, --oidc-client-id and --oidc-client-secret together.',
      )
    const { oidcUsernameClaim: usernameClaim, oidcTrustNames: trustsNames } = flags
    return { kind: 'oidc', issuer, clientId, clientSecret, usernameClaim, trustsNames }
  }
  const { authHeader: header, trustedProxies: ranges } = flags
  if (!header) return undefined
  if (!ranges?.length) command.error('error: give --auth-header and --trusted-proxies together.')
  return { kind: 'proxy', header, ranges }
}

function parseIssuer(text: string): string {
  const url = parseUrl(text)
  if (url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopbackName(url.hostname)))
    return text
  throw new InvalidArgumentError('Give an https URL, or an http one on loopback.')
}

function parseHeaderName(text: string): string {
  if (/^[\w-]+$/.test(text)) return text
  throw new InvalidArgumentError('Give a header’s name, such as X-Forwarded-User.')
}

function parseRange(text: string): string {
  if (ipaddr.isValidCIDR(text)) return text
  if (ipaddr.isValid(text)) return `${text}/${text.includes(':') ? 128 : 32}`
  throw new InvalidArgumentError(`"${text}" is neither an IP address nor a CIDR range.`)
}
