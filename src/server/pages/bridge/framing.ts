type HeaderValue = string | string[] | undefined

/** Returns the response header, as written, that forbids `host` to frame `page`, if any. */
export function headerForbiddingFrames(
  headers: Record<string, HeaderValue>,
  page: URL,
  host: URL,
): string | undefined {
  const directives = valuesOf(headers['content-security-policy']).flatMap(frameAncestorsIn)
  // Browsers ignore X-Frame-Options where frame-ancestors is present.
  if (directives.length > 0) {
    const forbidding = directives.find((directive) => {
      const [, ...sources] = directive.toLowerCase().split(/\s+/)
      return !sources.some((source) => matchesSource(source, page, host))
    })
    return forbidding && `Content-Security-Policy: ${forbidding}`
  }
  const option = valuesOf(headers['x-frame-options']).find((value) =>
    /^(deny|sameorigin)$/i.test(value),
  )
  return option && `X-Frame-Options: ${option}`
}

/** Only a policy's first `frame-ancestors` directive counts. */
function frameAncestorsIn(policy: string): string | [] {
  const directives = policy.split(';').map((directive) => directive.trim())
  return directives.find((directive) => /^frame-ancestors(\s|$)/i.test(directive)) ?? []
}

function valuesOf(header: HeaderValue): string[] {
  return [header ?? []]
    .flat()
    .flatMap((value) => value.split(','))
    .map((value) => value.trim())
}

/** Matches one CSP source expression against the host's origin. */
function matchesSource(source: string, page: URL, host: URL): boolean {
  if (source === '*') return true
  const allowsScheme = (scheme: string) => scheme === host.protocol || scheme === 'http:'
  if (/^[a-z]+:$/.test(source)) return allowsScheme(source)

  const [, scheme = page.protocol, name, port = ''] =
    /^(?:([a-z]+:)\/\/)?([^:/']+)(?::(\d+|\*))?\/?$/.exec(source) ?? []
  if (!name || !allowsScheme(scheme)) return false
  const matchesName = name.startsWith('*')
    ? host.hostname.endsWith(name.slice(1))
    : name === host.hostname
  const matchesPort =
    port === '*' || port === host.port || (!host.port && ['80', '443'].includes(port))
  return matchesName && matchesPort
}
