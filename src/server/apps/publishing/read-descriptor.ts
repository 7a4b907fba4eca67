import { buffer } from 'node:stream/consumers'
import type { QuotedDiagnostic } from '../../../api/contract/apps.ts'
import { readWithSiblings, sourceLines } from '../../../formats/index.ts'
import type { Diagnostic } from '../../../model/diagnostic.ts'
import { OrielError } from '../../../model/error.ts'
import type { Deps } from '../../core/deps.ts'
import type { Outbound } from '../../lib/outbound/client.ts'

/** Characters quoted on each side of the column, since a minified descriptor is one long line. */
const EXCERPT_LENGTH = 60

export async function readFromUrl(deps: Deps<'outbound' | 'settings'>, source: string) {
  const { bytes, url } = await download(deps.outbound, source)
  return readDescriptor(deps, bytes, url)
}

/** Reads a descriptor. If it is invalid, the error carries the diagnostics. */
export async function readDescriptor(
  deps: Deps<'outbound' | 'settings'>,
  bytes: Uint8Array,
  sourceUrl?: string,
) {
  const sibling = async (name: string) =>
    sourceUrl
      ? (await download(deps.outbound, new URL(name, sourceUrl).href).catch(() => undefined))?.bytes
      : undefined
  const options = { sourceUrl, hostUrl: deps.settings.origin, products: deps.settings.products }
  const reading = await readWithSiblings(bytes, sibling, options)
  // A URL may lead to a page that only the server can see, so quote it only if it is a descriptor.
  const isQuotable = !sourceUrl || reading.format
  const diagnostics = addExcerpts(reading.diagnostics, isQuotable ? sourceLines(bytes) : [])
  if (!reading.app) throw invalidDescriptor(diagnostics)
  return { app: reading.app, diagnostics }
}

export function invalidDescriptor(diagnostics: QuotedDiagnostic[], file?: string): OrielError {
  const first = diagnostics.find(({ severity }) => severity === 'error')
  const location = `${file ? `${file}, line` : 'Line'} ${first?.line}`
  return new OrielError('invalid-descriptor', `${location}: ${first?.message}`, { diagnostics })
}

function download(outbound: Outbound, address: string) {
  return outbound.call(address, {}, async ({ url, status, body }) => {
    if (status !== 200)
      throw new OrielError('unreachable', `${url} answered with status ${status}.`)
    return { bytes: await buffer(body), url }
  })
}

export function addExcerpts(diagnostics: Diagnostic[], lines: string[]): QuotedDiagnostic[] {
  return diagnostics.map((diagnostic) => {
    const line = lines[diagnostic.line - 1]
    if (!line) return diagnostic
    const at = diagnostic.column - 1
    const before = line.slice(Math.max(0, at - EXCERPT_LENGTH), at).trimStart()
    return { ...diagnostic, excerpt: { before, after: line.slice(at, at + EXCERPT_LENGTH) } }
  })
}
