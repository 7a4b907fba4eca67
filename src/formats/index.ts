import type { App } from '../model/app.ts'
import type { Diagnostic } from '../model/diagnostic.ts'
import { MAX_DESCRIPTOR_BYTES } from '../model/limits.ts'
import { readBitbucketApp } from './bitbucket-app/read.ts'
import { checkDraft } from './check.ts'
import type { Draft, ReadOptions } from './draft.ts'
import { readNative } from './native/read.ts'
import { Report } from './report.ts'
import { decode } from './syntax/decode.ts'
import { parseJson } from './syntax/json.ts'
import { localName, parseXml } from './syntax/xml.ts'

export type { App, Diagnostic, ReadOptions }
export type Format = 'native' | 'bitbucket-app'

export interface Reading {
  format?: Format
  /** Present exactly when no diagnostic is an error. */
  app?: App
  diagnostics: Diagnostic[]
}

/** Reads a descriptor of any known format. It never throws: what is wrong is in `diagnostics`. */
export function readDescriptor(bytes: Uint8Array, options: ReadOptions = {}): Reading {
  if (bytes.length > MAX_DESCRIPTOR_BYTES)
    return refuse('too-large', 'The descriptor is over the limit of 2 MB.')
  const text = decode(bytes)
  if (text === undefined) return refuse('encoding', 'The descriptor is neither UTF-8 nor UTF-16.')

  const report = new Report(text)
  const found = detectAndRead(text, report)
  const app = found && checkDraft(found.draft, report, options)
  return {
    format: found?.format,
    app: report.hasErrors ? undefined : app,
    diagnostics: report.diagnostics(),
  }
}

function detectAndRead(text: string, report: Report): { format: Format; draft: Draft } | undefined {
  if (text.trimStart().startsWith('<')) {
    const root = parseXml(text, report)
    if (!root) return undefined
    if (localName(root) === 'app')
      return { format: 'bitbucket-app', draft: readBitbucketApp(root, report) }
    report.error(
      root.start,
      'unknown-format',
      `The root element must be <app>, not <${root.name}>.`,
    )
    return undefined
  }
  const root = parseJson(text, report)
  return root && { format: 'native', draft: readNative(root, report) }
}

function refuse(code: string, message: string): Reading {
  return { diagnostics: [{ severity: 'error', code, message, line: 1, column: 1 }] }
}
