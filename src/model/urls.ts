/** Percent-encodes everything but the slashes. */
export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/')
}

export function parseUrl(url: string, base?: string): URL | undefined {
  try {
    return new URL(url, base)
  } catch {
    return undefined
  }
}

export function isHttp(url: URL): boolean {
  return url.protocol === 'https:' || url.protocol === 'http:'
}

/** The port of an http or https URL, even if it is the default one. */
export const portOf = ({ port, protocol }: URL) => port || (protocol === 'https:' ? '443' : '80')

/** Removes the brackets that a URL puts around an IPv6 address, which a socket does not take. */
export const withoutBrackets = (hostname: string) => hostname.replace(/^\[(.*)\]$/, '$1')

/** Makes a URL safe to show. The user name goes with the password, since it may be a token. */
export function withoutCredentials(address: string): string {
  return address.replace(/^(\s*https?:\/\/)[^/?#]*@/i, '$1')
}

const hostnameOf = (url: URL) => url.hostname.replace(/\.$/, '')

export function isLoopbackName(hostname: string): boolean {
  return /^(localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(hostname)
}

/** Whether `url` reaches the host's own server. On loopback, one server has several names. */
export function reachesHost(url: URL, host: URL): boolean {
  const isAlias = isLoopbackName(hostnameOf(url)) && isLoopbackName(host.hostname)
  return url.origin === host.origin || (isAlias && url.port === host.port)
}

/** Cookies ignore ports, so a frame may not even share the host's hostname. */
export function sharesCookiesWithHost(url: URL, host: URL): boolean {
  return hostnameOf(url) === hostnameOf(host) || reachesHost(url, host)
}
