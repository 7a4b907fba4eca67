import type { Diagnostic } from '../model/diagnostic.ts'
import { MAX_DESCRIPTOR_BYTES } from '../model/limits.ts'
import { Report } from './report.ts'
import { decode } from './syntax/decode.ts'

const EXCERPT_WIDTH = 100

/**
 * Decodes a descriptor into the lines that diagnostics refer to: `diagnostic.line` is at index
 * `line - 1`. A file that is too large, or is not text, has no lines.
 */
export function sourceLines(bytes: Uint8Array): string[] {
  const text = bytes.length > MAX_DESCRIPTOR_BYTES ? '' : decode(bytes, new Report())
  return text && !text.includes('\0') ? text.split('\n') : []
}

/**
 * Formats diagnostics for a terminal, each with its source line, a caret and its hint. `name` is
 * the file name to print, and `bytes` is the descriptor that the diagnostics are about.
 *
 * @example
 * ```ts
 * const bytes = await readFile('oriel-app.json')
 * const { diagnostics } = readDescriptor(bytes)
 * process.stderr.write(formatDiagnostics('oriel-app.json', bytes, diagnostics))
 * ```
 */
export function formatDiagnostics(
  name: string,
  bytes: Uint8Array,
  diagnostics: Diagnostic[],
): string {
  const lines = diagnostics.length > 0 ? sourceLines(bytes) : []
  return diagnostics
    .flatMap(({ severity, code, message, line, column, hint }) => [
      `${name}:${line}:${column}: ${severity}: ${message} [${code}]`,
      ...excerpt(lines[line - 1], line, column),
      ...(hint ? [`  hint: ${hint}`] : []),
      '',
    ])
    .map((line) => `${printable(line)}\n`)
    .join('')
}

/**
 * Makes untrusted text, such as an app's name, safe to print on one line of a terminal. A tab
 * becomes a space. Characters that could move the cursor or reorder the line become U+FFFD.
 */
export function printable(text: string): string {
  return text.replaceAll('\t', ' ').replace(/[\p{Cc}\p{Bidi_Control}]/gu, '\ufffd')
}

function excerpt(source: string | undefined, line: number, column: number): string[] {
  if (source === undefined) return []
  const start = column > EXCERPT_WIDTH - 20 ? column - EXCERPT_WIDTH / 2 : 0
  const before = (start > 0 ? '…' : '') + source.slice(start, column - 1)
  const end = start + EXCERPT_WIDTH
  const after = source.slice(column - 1, end) + (source.length > end ? '…' : '')
  const gutter = `  ${line} `
  return [
    `${gutter}| ${before}${after}`,
    `${' '.repeat(gutter.length)}| ${spacesAsWideAs(before)}^`,
  ]
}

/** A terminal gives no column to an accent, and two columns to an emoji or a kanji. */
function spacesAsWideAs(text: string): string {
  const wide = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu
  return text.replace(/\p{M}/gu, '').replace(wide, '  ').replace(/./gsu, ' ')
}
