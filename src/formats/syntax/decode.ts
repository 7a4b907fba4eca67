import { wholeFile } from '../located.ts'
import { quote, type Report } from '../report.ts'

const SAVE_AS_UTF8 = 'Save the file as UTF-8.'
/** Matches the encoding that an XML declaration or Python's coding comment names. */
const DECLARATION =
  /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)|^(?:.*\n)?[ \t]*#.*?coding[:=][ \t]*([\w.-]+)/

/** Decodes a file and normalizes its line ends. After an error, the text is only for display. */
export function decode(bytes: Uint8Array, report: Report): string {
  const text = decodeUtf16(bytes, report) ?? decodeUtf8OrCodePage(bytes, report)
  if (!report.hasErrors && text.includes('\0')) {
    const hint = 'Remove the byte. If this is an archive, unpack it and give its descriptor.'
    const problem = 'has a zero byte, so it is not text'
    report.error(wholeFile(text.indexOf('\0')), 'encoding', problem, hint)
  }
  return text
}

function decodeUtf16(bytes: Uint8Array, report: Report): string | undefined {
  const [a, b, c, d] = bytes
  if ((a === 0 && b === 0 && d) || (a && c === 0 && d === 0)) {
    report.error(wholeFile(), 'encoding', 'is in UTF-32, or is not text', SAVE_AS_UTF8)
    return ''
  }
  // Every format starts with ASCII, so a zero gives UTF-16 away even with no byte-order mark.
  const isLittleEndian = (a === 0xff && b === 0xfe) || (a && b === 0)
  const isBigEndian = (a === 0xfe && b === 0xff) || (a === 0 && b)
  if (!isLittleEndian && !isBigEndian) return undefined
  const text = tryDecode(bytes, isLittleEndian ? 'utf-16le' : 'utf-16be')
  if (text === undefined) report.error(wholeFile(), 'encoding', 'is broken UTF-16', SAVE_AS_UTF8)
  return text ?? ''
}

function decodeUtf8OrCodePage(bytes: Uint8Array, report: Report): string {
  const utf8 = tryDecode(bytes, 'utf-8')
  const [, inXml, inPython] =
    DECLARATION.exec(tryDecode(bytes.subarray(0, 256), 'latin1') ?? '') ?? []
  const label = inXml ?? inPython
  const declared = label && !/^(utf|ucs|unicode|(us-)?ascii)/i.test(label) ? label : undefined

  // Valid UTF-8 beats the declaration: other encodings almost never form it by chance, while
  // editors often leave a stale declaration behind.
  if (utf8 !== undefined && (!declared || /\P{ASCII}/u.test(utf8))) return utf8
  const text = declared && (tryDecode(bytes, declared.replace(/^latin-/i, 'latin')) ?? utf8)
  if (text !== undefined && declared) return text
  if (!declared) return guessCodePage(bytes, report)
  report.error(wholeFile(), 'encoding', `cannot be read as ${quote(declared)}`, SAVE_AS_UTF8)
  return ''
}

/** Western text has a few accents among ASCII. A long run of other bytes is another alphabet. */
function guessCodePage(bytes: Uint8Array, report: Report): string {
  const text = tryDecode(bytes, 'windows-1252') ?? ''
  if (text.includes('\0')) return text
  const asUtf8 = normalize(new TextDecoder().decode(bytes))
  if (/[^\p{ASCII}\ufffd]/u.test(asUtf8)) {
    const problem = 'has bytes here that are not UTF-8: it is damaged, or in an unnamed encoding'
    report.error(wholeFile(asUtf8.indexOf('\ufffd')), 'encoding', problem, SAVE_AS_UTF8)
    return asUtf8
  }
  const problem = 'is not UTF-8 and does not name its encoding'
  const run = text.search(/\P{ASCII}{4}|[\x80-\x9f]/u)
  const first = text.search(/\P{ASCII}/u)
  const guess = `${problem}, so it was read as Windows-1252, giving ${quote(text.charAt(first))}`
  if (run >= 0) report.error(wholeFile(run), 'encoding', problem, SAVE_AS_UTF8)
  else report.violation(wholeFile(first), 'encoding', guess, SAVE_AS_UTF8)
  return text
}

function tryDecode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    // With `stream`, a file that is cut off inside a character still decodes, so the parser can
    // report it as truncated. It also keeps Node from reading Windows-1252 as Latin-1.
    return normalize(new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true }))
  } catch {
    return undefined
  }
}

/** Removes byte-order marks and DOS's end-of-file mark, and ends each line with a line feed. */
function normalize(text: string): string {
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text
  return body.replace(/^\ufeff+/, '').replace(/\r\r?\n|\r/g, '\n')
}
