import type { App } from '../model/app.ts'
import type { Diagnostic } from '../model/diagnostic.ts'
import { MAX_DESCRIPTOR_BYTES } from '../model/limits.ts'
import { readBitbucketApp } from './bitbucket-app/read.ts'
import { readBzr } from './bzr/read.ts'
import { checkDraft } from './check/index.ts'
import { readConnect } from './connect/read.ts'
import { readCozy } from './cozy/read.ts'
import {
  detectJsonFormat,
  detectMistake,
  detectSyntax,
  detectXmlFormat,
  type Syntax,
} from './detect.ts'
import { Draft } from './draft.ts'
import { readNative } from './native/read.ts'
import { readNextcloud } from './nextcloud/read.ts'
import { DESCRIPTOR_FILES, type Format, type ReadOptions } from './options.ts'
import { type Place, type Placed, wholeFile } from './placed.ts'
import { Report } from './report.ts'
import { decode } from './syntax/decode.ts'
import { parseJson } from './syntax/json.ts'
import { tooLarge } from './syntax/refusals.ts'
import { parseXml } from './syntax/xml.ts'

export interface Reading {
  format?: Format
  /** Present exactly when no diagnostic is an error. */
  app?: App
  diagnostics: Diagnostic[]
}

const SYNTAX_OF: Record<Format, Syntax> = {
  native: 'json',
  'bitbucket-app': 'xml',
  connect: 'json',
  cozy: 'json',
  nextcloud: 'xml',
  bzr: 'python',
}

/** Reads a descriptor of any known format. It never throws: what is wrong is in `diagnostics`. */
export function readDescriptor(bytes: Uint8Array, options: ReadOptions = {}): Reading {
  const report = new Report(options.strict)
  if (bytes.length > MAX_DESCRIPTOR_BYTES) report.error(...tooLarge('2 MB'))
  const text = report.hasErrors ? '' : decode(bytes, report)
  const { format = options.format, tree } = report.hasErrors ? {} : readTree(text, report, options)
  const isForeign = format !== 'native' && format !== 'bitbucket-app'
  const app = tree && checkDraft(new Draft(tree, report, isForeign), options)
  return { format, app, diagnostics: report.diagnostics(text) }
}

function readTree(
  text: string,
  report: Report,
  options: ReadOptions,
): { format?: Format; tree?: Placed } {
  const unrecognized = (place: Place, problem: string) => {
    const hint = `Give one of ${DESCRIPTOR_FILES.join(', ')}.`
    report.error(place, 'unknown-format', problem, hint)
    return {}
  }
  const mistake = detectMistake(text)
  if (mistake) return unrecognized(wholeFile(), mistake)

  switch (options.format ? SYNTAX_OF[options.format] : detectSyntax(text)) {
    case 'json': {
      const file = parseJson(text, report)
      if (!file) return {}
      const format = options.format ?? detectJsonFormat(file.root)
      if (!format) return unrecognized(file.root, 'is JSON, but has no "key", "slug" or "name"')
      const read = format === 'connect' ? readConnect : format === 'cozy' ? readCozy : readNative
      return { format, tree: read(file, report, options) }
    }
    case 'xml': {
      const root = parseXml(text, report)
      if (!root) return {}
      const format = options.format ?? detectXmlFormat(root)
      if (!format) return unrecognized(root, 'is the root element, which must be <app> or <info>')
      const read = format === 'nextcloud' ? readNextcloud : readBitbucketApp
      return { format, tree: read(root, report, options) }
    }
    case 'python':
      return { format: 'bzr', tree: readBzr(text, report, options) }
    default:
      return unrecognized(wholeFile(), 'is neither JSON, XML nor a bzr plugin’s Python')
  }
}

/** As `readDescriptor`, where the files beside the descriptor have to be fetched. */
export async function readWithSiblings(
  bytes: Uint8Array,
  fetchSibling: (name: string) => Promise<Uint8Array | undefined>,
  options: ReadOptions = {},
): Promise<Reading> {
  const wanted: string[] = []
  const alone = readDescriptor(bytes, { ...options, sibling: (name) => void wanted.push(name) })
  if (wanted.length === 0) return alone
  const siblings = await Promise.all(wanted.map(fetchSibling))
  return readDescriptor(bytes, { ...options, sibling: (name) => siblings[wanted.indexOf(name)] })
}
