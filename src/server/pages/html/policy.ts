/** Browsers let an HTTPS page load from the visitor's own machine over plain http. */
export const WITH_LOOPBACK = 'https: http://localhost:* http://*.localhost:* http://127.0.0.1:*'

/**
 * The Content-Security-Policy of host pages. It lists schemes and not apps, because an app may be
 * enabled at any moment and a loaded page's policy cannot widen. `bootScript` is the nonce or hash
 * of the boot script, and `strict-dynamic` extends that trust to the scripts that the shell adds.
 */
export function contentSecurityPolicy(bootScript: string, appSources: string): string {
  return [
    "default-src 'self'",
    `script-src ${bootScript} 'strict-dynamic'`,
    // The highlighter is a worker. A user app can make its own only from text.
    "worker-src 'self' blob: data:",
    `style-src 'self' ${bootScript} ${appSources}`,
    `frame-src ${appSources}`,
    `img-src 'self' data: ${appSources}`,
    `font-src 'self' data: ${appSources}`,
    `connect-src 'self' ${appSources}`,
    "object-src 'none'",
    "base-uri 'none'",
  ].join('; ')
}

export function pageHeaders(nonce: string, origin: string, path: string): Record<string, string> {
  // Only a host that is itself on plain http can enable plain-http apps.
  const secureSources = path === '/-/preview' ? WITH_LOOPBACK : 'https:'
  const appSources = origin.startsWith('https:') ? secureSources : 'https: http:'
  return {
    'content-security-policy': `${contentSecurityPolicy(`'nonce-${nonce}'`, appSources)}; frame-ancestors 'none'`,
    'x-frame-options': 'DENY',
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'same-origin',
    // Keeps a same-site app out of the host's process, where an endless loop would freeze both.
    'origin-agent-cluster': '?1',
    'cache-control': 'private, no-cache',
  }
}
