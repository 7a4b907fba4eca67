import { OrielError } from '../../../model/error.ts'
import { MAX_URL_LENGTH } from '../../../model/limits.ts'
import { parseUrl } from '../../../model/urls.ts'

const KINDS = {
  'registry:': 'registry',
  'http:': 'tarball',
  'https:': 'tarball',
  'git:': 'git',
  'git+http:': 'git',
  'git+https:': 'git',
  'git+ssh:': 'git',
  'ssh+git:': 'git',
  'file:': 'file',
} as const

/** Where a package comes from. */
export interface PackageSource {
  kind: (typeof KINDS)[keyof typeof KINDS]
  url: URL
}

/** What a fetcher is given. The fetcher writes a tar or tar.gz file to the path `archive`. */
export interface FetchContext {
  archive: string
  signal: AbortSignal
  onBytes(received: number, total?: number): void
}

export function parseSource(text: string, { isOperator }: { isOperator: boolean }): PackageSource {
  const url = text.length <= MAX_URL_LENGTH ? parseUrl(text) : undefined
  const kind = url && KINDS[url.protocol as keyof typeof KINDS]
  if (!url || !kind || (kind !== 'file' && !url.hostname)) {
    throw new OrielError(
      'invalid-argument',
      `The source must be a URL of up to ${MAX_URL_LENGTH} characters that starts with registry://, https://, git://, git+https://, git+ssh:// or file://.`,
    )
  }
  // These sources read the server's own disk, or use its ssh keys.
  if ((kind === 'file' || url.protocol.includes('ssh')) && !isOperator)
    throw new OrielError('forbidden', `Only the operator may install from ${url.protocol}//.`)
  if (kind === 'tarball' && !/^(#[\da-f]{64})?$/i.test(url.hash))
    throw new OrielError('invalid-argument', 'A sha256 hash is 64 hexadecimal digits.')
  return { kind, url }
}
