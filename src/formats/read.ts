import type { App } from '../model/app.ts'
import type { Diagnostic } from '../model/diagnostic.ts'
import { MAX_DESCRIPTOR_BYTES } from '../model/limits.ts'
import { readBitbucketApp } from './bitbucket-app/read.ts'
import { readBzr } from './bzr/read.ts'
import { checkDraft } from './check/index.ts'
import { readConnect } from './connect/read.ts'
import { readCozy } from './cozy/read.ts'
import { detectJsonFormat, detectMistake, detectSyntax, detectXmlFormat } from './detect.ts'
import { Draft } from './draft.ts'
import { type Located, type SourceLocation, wholeFile } from './located.ts'
import { readNative } from './native/read.ts'
import { readNextcloud } from './nextcloud/read.ts'
import { DESCRIPTOR_FILES, type Format, type ReadOptions } from './options.ts'
import { Report } from './report.ts'
import { decode } from './syntax/decode.ts'
import { tooLarge } from './syntax/errors.ts'
import type { JsonFile } from './syntax/json.ts'
import { parseJson } from './syntax/json.ts'
import { parseXml } from './syntax/xml.ts'
import type { XmlTag } from './syntax/xml-tag.ts'

/** The result of reading a descriptor. */
export interface Reading {
  /** The format that was given or detected. It is absent if none could be detected. */
  format?: Format
  /** The app, in the native format. It is present exactly when no diagnostic is an error. */
  app?: App
  /** The errors and warnings, in source order. There are at most 200 of each. */
  diagnostics: Diagnostic[]
}

type Read<Source> = (source: Source, report: Report, options: ReadOptions) => Located | undefined

const READERS: Record<
  Format,
  | { syntax: 'json'; read: Read<JsonFile> }
  | { syntax: 'xml'; read: Read<XmlTag> }
  | { syntax: 'python'; read: Read<string> }
> = {
  native: { syntax: 'json', read: readNative },
  'bitbucket-app': { syntax: 'xml', read: readBitbucketApp },
  connect: { syntax: 'json', read: readConnect },
  cozy: { syntax: 'json', read: readCozy },
  nextcloud: { syntax: 'xml', read: readNextcloud },
  bzr: { syntax: 'python', read: readBzr },
}

/**
 * Reads a descriptor in any of the `FORMATS`, and checks it. It fetches nothing and runs none of
 * the descriptor's code. A bad descriptor never makes it throw: the faults are in `diagnostics`.
 *
 * @example
 * ```ts
 * const { app, diagnostics } = readDescriptor(await readFile('oriel-app.json'), {
 *   sourceUrl: 'https://builds.example.com/oriel-app.json',
 * })
 * for (const { line, message } of diagnostics) console.error(`Line ${line}: ${message}`)
 * if (app) console.log(app.modules.map(({ url }) => url))
 * ```
 */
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
): { format?: Format; tree?: Located } {
  const unrecognized = (location: SourceLocation, problem: string) => {
    const hint = `Give one of ${DESCRIPTOR_FILES.join(', ')}.`
    report.error(location, 'unknown-format', problem, hint)
    return {}
  }
  const mistake = detectMistake(text)
  if (mistake) return unrecognized(wholeFile(), mistake)

  switch (options.format ? READERS[options.format].syntax : detectSyntax(text)) {
    case 'json': {
      const file = parseJson(text, report)
      if (!file) return {}
      const format = options.format ?? detectJsonFormat(file.root)
      if (!format) return unrecognized(file.root, 'is JSON, but has no "key", "slug" or "name"')
      const { syntax, read } = READERS[format]
      return { format, tree: syntax === 'json' ? read(file, report, options) : undefined }
    }
    case 'xml': {
      const root = parseXml(text, report)
      if (!root) return {}
      const format = options.format ?? detectXmlFormat(root)
      if (!format) return unrecognized(root, 'is the root element, which must be <app> or <info>')
      const { syntax, read } = READERS[format]
      return { format, tree: syntax === 'xml' ? read(root, report, options) : undefined }
    }
    case 'python': {
      const format = options.format ?? 'bzr'
      const { syntax, read } = READERS[format]
      return { format, tree: syntax === 'python' ? read(text, report, options) : undefined }
    }
    default:
      return unrecognized(wholeFile(), 'is neither JSON, XML nor a bzr plugin’s Python')
  }
}

/**
 * Like `readDescriptor`, but loads the files beside the descriptor asynchronously. `fetchSibling`
 * gets a file's name, and resolves to undefined if there is no such file.
 *
 * @example
 * ```ts
 * const { app } = await readWithSiblings(await readFile('plugin/setup.py'), (name) =>
 *   readFile(`plugin/${name}`).catch(() => undefined),
 * )
 * ```
 */
export async function readWithSiblings(
  bytes: Uint8Array,
  fetchSibling: (name: string) => Promise<Uint8Array | undefined>,
  options: ReadOptions = {},
): Promise<Reading> {
  // Reading is synchronous, so a first pass only collects the names of the files that it needs.
  const wanted: string[] = []
  const alone = readDescriptor(bytes, { ...options, sibling: (name) => void wanted.push(name) })
  if (wanted.length === 0) return alone
  const siblings = await Promise.all(wanted.map(fetchSibling))
  return readDescriptor(bytes, { ...options, sibling: (name) => siblings[wanted.indexOf(name)] })
}
