import { isIP, isIPv6 } from 'node:net'
import { decodeSegment } from '../../../model/address.ts'
import { messageOf, OrielError } from '../../../model/error.ts'
import { parseUrl, portOf, withoutBrackets } from '../../../model/urls.ts'
import type { Outbound } from '../../lib/outbound/client.ts'
import type { ProxyRoute } from '../../lib/outbound/proxy.ts'
import { openTunnel, type Tunnel } from './tunnel.ts'

/** Reads credentials from the environment. As arguments, they would show in `ps` and in errors. */
const CREDENTIAL_HELPER = String.raw`!printf 'username=%s\npassword=%s\n' "$SOURCE_USER" "$SOURCE_PASSWORD" #`

/** What git needs to reach a source. */
interface GitConnection {
  remote: string
  config?: string[]
  env?: NodeJS.ProcessEnv
  /** The environment variable that configured the proxy, if one is used. */
  proxyVariable?: string
  /** The caller must close the tunnel. */
  tunnel?: Tunnel
}

const bracketed = (address: string) => (isIPv6(address) ? `[${address}]` : address)

/** git opens its own connection, so this pins it to the IP address that Oriel has checked. */
export async function prepareGitConnection(
  outbound: Outbound,
  source: URL,
): Promise<GitConnection> {
  const url = parseUrl(source.href.replace(/^git\+(?=http|ssh)/, '').replace(/^ssh\+git/, 'ssh'))
  if (!url) throw new OrielError('invalid-argument', 'The source is not a valid URL.')
  const credentials = credentialsIn(url)
  url.hash = ''
  url.password = ''
  if (url.protocol === 'ssh:') {
    const { HOME, SSH_AUTH_SOCK } = process.env
    const env = { HOME, SSH_AUTH_SOCK, GIT_SSH_COMMAND: 'ssh -o BatchMode=yes' }
    return { remote: url.href, env }
  }

  url.username = ''
  if (url.protocol === 'git:') {
    const env = { GIT_OVERRIDE_VIRTUAL_HOST: url.host }
    url.hostname = bracketed(await addressOf(outbound, url))
    return { remote: url.href, env }
  }

  const proxied = await outbound.proxyRouteTo(url)
  const route = proxied
    ? await throughProxy(proxied, url)
    : pinned(url, await addressOf(outbound, url))
  const helper = credentials ? [`credential.helper=${CREDENTIAL_HELPER}`] : []
  const { GIT_SSL_CAINFO, GIT_SSL_CAPATH } = process.env
  return {
    ...route,
    proxyVariable: proxied?.proxy.variable,
    config: ['http.followRedirects=false', ...helper, ...(route.config ?? [])],
    env: { GIT_SSL_CAINFO, GIT_SSL_CAPATH, ...credentials, ...route.env },
  }
}

function addressOf(outbound: Outbound, { hostname }: URL): Promise<string> {
  return outbound.addressOf(hostname).catch((error) => {
    if (error instanceof OrielError) throw error
    throw new OrielError('unreachable', `${hostname} cannot be reached: ${messageOf(error)}.`)
  })
}

function pinned(url: URL, address: string) {
  // A git older than 2.37 ignores this, and may connect to another address than the checked one.
  const pin = `http.curloptResolve=${url.hostname}:${portOf(url)}:${bracketed(address)}`
  return { remote: url.href, config: isIP(withoutBrackets(url.hostname)) ? [] : [pin], env: {} }
}

async function throughProxy({ proxy, address }: ProxyRoute, url: URL): Promise<GitConnection> {
  const { protocol, username, password, hostname } = proxy.url
  const login = username || password ? `${username}:${password}@` : ''
  const where = `${login}${hostname}:${portOf(proxy.url)}`
  // With socks5 curl resolves the name itself, and with socks5h it leaves that to the proxy.
  if (!address) {
    const scheme = protocol === 'socks5:' ? 'socks5h:' : protocol
    const config = ['http.proxyAuthMethod=basic']
    return { remote: url.href, config, env: { all_proxy: `${scheme}//${where}` } }
  }
  if (protocol === 'socks5:')
    return { ...pinned(url, address), env: { all_proxy: `socks5://${where}` } }

  const tunnel = await openTunnel(proxy, `${bracketed(address)}:${portOf(url)}`)
  const tunnelUrl = Object.assign(new URL(url), { port: tunnel.port })
  const { remote, config } = pinned(tunnelUrl, '127.0.0.1')
  return { remote, config: [...config, `http.extraHeader=Host: ${url.host}`], tunnel }
}

function credentialsIn({ username, password }: URL) {
  if (!username && !password) return undefined
  const env = { SOURCE_USER: decodeSegment(username), SOURCE_PASSWORD: decodeSegment(password) }
  if (/\p{Cc}/u.test(env.SOURCE_USER + env.SOURCE_PASSWORD))
    throw new OrielError('invalid-argument', 'The source’s credentials hold a control character.')
  return env
}
