import { parseNumber } from './numbers.js'
import { cellAt, parseSheet, range, widthOf } from './sheet.js'

/** The comma loses a tie, since it is the likeliest to be part of a number or a sentence. */
const SEPARATORS = ['\t', ';', '|', ',']
const SAMPLE_ROWS = 200
const SAMPLE_LENGTH = 1_000_000

/** Takes off the first line if it is Excel's `sep=;`, and gives the separator that it names. */
export function takeSeparatorLine(text) {
  const [line = '', , separator] = /^("?)sep=([^"\r\n])\1[,;\t]*(?:\r\n?|\n|$)/i.exec(text) ?? []
  return { body: text.slice(line.length), separator }
}

/** The separator that cuts the first rows most evenly. `usual` is that of the file's type. */
export function detectSeparator(text, usual) {
  const start = text.slice(0, SAMPLE_LENGTH)
  const samples = SEPARATORS.map((separator) => parseSheet(start, separator, SAMPLE_ROWS))
  const uncut = samples.filter(({ columnCount }) => columnCount <= 1)
  const scores = samples.map(score)
  const best = Math.max(...scores)
  if (best > 0 && !uncut.some(isColumnOfDecimals)) return SEPARATORS[scores.indexOf(best)]

  // The file has one column, so it needs a separator that cuts nothing.
  const unused = uncut.map(({ separator }) => separator)
  return unused.includes(usual) ? usual : (unused[0] ?? usual)
}

/** Zero, unless the separator cuts the first row or most of them. */
function score(sheet) {
  const widths = range(0, sheet.rowCount).map((row) => widthOf(sheet, row))
  const cut = widths.filter((width) => width > 1)
  if (!(widths[0] > 1 || cut.length > widths.length / 2)) return 0
  const even = Math.max(...cut.map((width) => cut.filter((other) => other === width).length))
  const share = (cut.length + even) / widths.length
  // The wrong separator finds quotes in the middle of cells.
  return sheet.strayQuoteRow === undefined ? share : share * 0.9
}

/** Whether it is a name over numbers such as `1,5`, which would also pass for two columns. */
function isColumnOfDecimals(sheet) {
  const [name, ...cells] = range(0, sheet.rowCount).map((row) => cellAt(sheet, row, 0))
  return !name.includes(',') && cells.every((cell) => !Number.isNaN(parseNumber(cell, ',')))
}
