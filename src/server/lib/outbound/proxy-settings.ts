import ipaddr from 'ipaddr.js'
import { OrielError } from '../../../model/error.ts'
import { parseUrl, portOf, withoutBrackets } from '../../../model/urls.ts'
import { isInRanges } from '../http/client-address.ts'

type Environment = Record<string, string | undefined>

const PROTOCOLS = ['http:', 'https:', 'socks5:']
/** This is curl's default for a proxy that is not https. */
const DEFAULT_PORT = '1080'

export interface OutboundProxy {
  /** The environment variable that names the proxy. */
  variable: string
  /** It may hold a password, so never show it. */
  url: URL
}

/**
 * The proxy for a URL, from the variables that curl reads, and from `HTTP_PROXY` in capitals.
 * `skipped` holds further entries for `NO_PROXY`.
 */
export function findProxy(
  target: URL,
  env: Environment,
  skipped: string[] = [],
): OutboundProxy | undefined {
  const firstSet = (...names: string[]) =>
    names.flatMap((name) => [name, name.toUpperCase()]).find((name) => env[name])
  const variable = firstSet(`${target.protocol.slice(0, -1)}_proxy`, 'all_proxy')
  const exceptions = [...((env.no_proxy || env.NO_PROXY)?.match(/[^\s,]+/g) ?? []), ...skipped]
  if (!variable || exceptions.some((entry) => covers(entry, target))) return undefined
  return { variable, url: parseProxy(variable, env[variable]?.trim() ?? '') }
}

function parseProxy(variable: string, text: string): URL {
  const full = text.includes('://') ? text.replace(/^socks5h:/i, 'socks5:') : `http://${text}`
  const url = parseUrl(full)
  if (!url?.hostname || !PROTOCOLS.includes(url.protocol)) {
    throw new OrielError(
      'unreachable',
      `The server’s ${variable} cannot be used. Set it to an http://, https:// or socks5:// URL, with any password percent-encoded.`,
    )
  }
  // Parsing drops a port of 80, so the original text is checked for one.
  if (!url.port && url.protocol !== 'https:' && !/:80\/?$/.test(full)) url.port = DEFAULT_PORT
  return url
}

/** An entry of `NO_PROXY` is `*`, a CIDR range, or an address or a domain with an optional port. */
function covers(entry: string, target: URL): boolean {
  if (entry === '*') return true
  const host = withoutBrackets(target.hostname).replace(/\.$/, '')
  if (ipaddr.isValidCIDR(entry)) return isInRanges(host, [entry])

  const [, name = entry, port] = (!ipaddr.isValid(entry) && /^(.+):(\d+)$/.exec(entry)) || []
  if (port && port !== portOf(target)) return false
  const domain = withoutBrackets(name.toLowerCase()).replace(/^\*?\.|\.$/g, '')
  return host === domain || (!ipaddr.isValid(host) && host.endsWith(`.${domain}`))
}
