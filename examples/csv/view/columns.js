import { readNumbers } from '../data/numbers.js'
import { cellAt, range } from '../data/sheet.js'

const SAMPLE_CELLS = 3000
const MIN_SAMPLE_ROWS = 3
const [MIN_WIDTH, MAX_WIDTH] = [64, 320]
const PADDING = 26
const ARROW_WIDTH = 14
/** More than this does not fit into the widest column. */
const MAX_DRAWN_LENGTH = 200

const context = document.createElement('canvas').getContext('2d')

export const oneLine = (text) => text.slice(0, MAX_DRAWN_LENGTH).replace(/\r\n?|\n/g, ' ↵ ')

export function nameOf({ sheet, firstRow }, column) {
  return (firstRow > 0 && cellAt(sheet, firstRow - 1, column).trim()) || `Column ${column + 1}`
}

/** Places the columns by the first rows' text, so that they keep still while the rows change. */
export function layOutColumns(shown, { fontSize, fontFamily }) {
  const { sheet, firstRow } = shown
  context.font = `600 ${fontSize} ${fontFamily}`
  const measure = (text) => context.measureText(oneLine(text)).width + PADDING
  const sampleRows = Math.max(MIN_SAMPLE_ROWS, Math.floor(SAMPLE_CELLS / sheet.columnCount))
  const rows = range(firstRow, Math.min(sheet.rowCount, firstRow + sampleRows))
  // Ids and totals grow, so the last row often has the widest.
  if (rows.length === sampleRows) rows.push(sheet.rowCount - 1)

  const gutter = Math.ceil(measure('0'.repeat(Math.max(2, `${sheet.rowCount}`.length))))
  let right = 0
  const columns = range(0, sheet.columnCount).map((index) => {
    const cells = rows.map((row) => cellAt(sheet, row, index))
    const isNumeric = Boolean(readNumbers(cells, '.'))
    // Numbers are drawn with digits of one width, which a canvas cannot be told.
    const drawn = isNumeric ? cells.map((cell) => cell.replace(/[\d.,-]/g, '0')) : cells
    const needed = Math.max(measure(nameOf(shown, index)) + ARROW_WIDTH, ...drawn.map(measure))
    const width = Math.ceil(Math.min(MAX_WIDTH, Math.max(MIN_WIDTH, needed)))
    right += width
    return { index, width, left: right - width, right, isNumeric }
  })
  return { gutter, columns, width: gutter + right }
}
