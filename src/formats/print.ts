import type { Diagnostic } from '../model/diagnostic.ts'
import { MAX_DESCRIPTOR_BYTES } from '../model/limits.ts'
import { Report } from './report.ts'
import { decode } from './syntax/decode.ts'

const EXCERPT_WIDTH = 100

/** The lines that diagnostics count. There are none in what could not be read as text. */
export function sourceLines(bytes: Uint8Array): string[] {
  const text = bytes.length > MAX_DESCRIPTOR_BYTES ? '' : decode(bytes, new Report())
  return text && !text.includes('\0') ? text.split('\n') : []
}

/** Diagnostics for a terminal, each with its source line, a caret and its hint. */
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

/** A descriptor's text must not be able to move the cursor or reorder the line. */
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
  return [`${gutter}| ${before}${after}`, `${' '.repeat(gutter.length)}| ${blank(before)}^`]
}

/** As many spaces as a terminal gives the text: none for an accent, two for an emoji or a kanji. */
function blank(text: string): string {
  const wide = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu
  return text.replace(/\p{M}/gu, '').replace(wide, '  ').replace(/./gsu, ' ')
}
