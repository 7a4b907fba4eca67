/*
 * A sheet is a file's text, and where each cell lies in it. A cell becomes a string only when it is
 * asked for, so a sheet of millions of cells is small, and quick to pass from a worker to the page.
 *
 * Quotes follow RFC 4180. A cell whose quotes break its rules is kept as it is written, so that it
 * cannot swallow the rows after it. Blank lines are skipped.
 */

export const MAX_ROWS = 2_000_000
export const MAX_COLUMNS = 16_384

const isLineBreak = (char) => char === '\n' || char === '\r'
const endsCell = (char, separator) => char === separator || char === undefined || isLineBreak(char)

export function parseSheet(text, separator, maxRows = MAX_ROWS) {
  /** For each row: where each of its cells starts, and where one more would. */
  const offsets = []
  /** Where each row starts in `offsets`, and where one more would. */
  const rows = [0]
  let width = 0
  let strayQuoteRow
  let at = 0

  while (true) {
    while (isLineBreak(text[at])) at++
    if (at >= text.length || rows.length > maxRows) break
    do {
      offsets.push(at)
      const end = endOfQuotedCell(text, at, separator)
      if (end !== undefined) at = end
      else if (text[at] === '"') strayQuoteRow ??= rows.length - 1
      while (!endsCell(text[at], separator)) at++
    } while (text[at++] === separator)
    width = Math.max(width, offsets.length - rows.at(-1))
    rows.push(offsets.push(at))
  }

  return {
    text,
    separator,
    offsets: new Uint32Array(offsets),
    rows: new Uint32Array(rows),
    rowCount: rows.length - 1,
    columnCount: Math.min(width, MAX_COLUMNS),
    hasMoreRows: at < text.length,
    hasMoreColumns: width > MAX_COLUMNS,
    strayQuoteRow,
  }
}

/** Where the cell at `start` ends, if it is in proper quotes. People also type spaces around those. */
function endOfQuotedCell(text, start, separator) {
  let at = start
  while (text[at] === ' ') at++
  if (text[at] !== '"') return undefined
  do {
    at = text.indexOf('"', at + 1) + 1
    if (at === 0) return undefined
  } while (text[at] === '"')
  while (text[at] === ' ') at++
  return endsCell(text[at], separator) ? at : undefined
}

/** How many cells the file has in a row. */
export const widthOf = ({ rows }, row) => rows[row + 1] - rows[row] - 1

/** A cell's text, which is empty beyond the end of a short row. */
export function cellAt(sheet, row, column) {
  if (column >= widthOf(sheet, row)) return ''
  const { text, separator, offsets, rows } = sheet
  const index = rows[row] + column
  const written = text.slice(offsets[index], offsets[index + 1] - 1)
  const isQuoted = endOfQuotedCell(written, 0, separator) !== undefined
  return isQuoted ? written.trim().slice(1, -1).replaceAll('""', '"') : written
}

export const range = (start, end) => Array.from({ length: end - start }, (_, i) => start + i)

export const cellsOf = (sheet, row) =>
  range(0, widthOf(sheet, row)).map((column) => cellAt(sheet, row, column))
