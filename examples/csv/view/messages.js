import { MAX_COLUMNS, MAX_ROWS } from '../data/sheet.js'
import { nameOf } from './columns.js'

/** An error with a code is the host's, and its message names the file and the cause. */
export const describeFailure = ({ code, message }) =>
  code ? `The file could not be read. ${message}` : message

export function describeRows(shown) {
  const { sheet, firstRow, rows, sort, mark, locale } = shown
  const format = (number) => number.toLocaleString(locale)
  const count = (number, noun) => `${format(number)} ${noun}${number === 1 ? '' : 's'}`
  const total = sheet.rowCount - firstRow
  const part = rows.length < total ? `${format(rows.length)} of ` : ''
  const size = `${part}${count(total, 'row')}, ${count(sheet.columnCount, 'column')}`
  if (!sort) return size
  const direction = sort.isDescending ? 'descending' : 'ascending'
  // `1.234` can be read in two ways, so the reader is told which it was.
  const kind = { '.': 'numbers like 1,234.5', ',': 'numbers like 1.234,5' }[mark] ?? 'text'
  return `${size}. Sorted by ${nameOf(shown, sort.column).slice(0, 40)}, ${direction}, as ${kind}`
}

export function describeWarnings({ sheet, firstRow, locale }) {
  const format = (number) => number.toLocaleString(locale)
  const number = sheet.strayQuoteRow + 1 - firstRow
  const place = number > 0 ? `Row ${format(number)}` : 'The header'
  return [
    firstRow > 1 && 'The rows above the header are hidden.',
    sheet.hasMoreRows && `Only the file’s first ${format(MAX_ROWS)} rows are shown and searched.`,
    sheet.hasMoreColumns && `Only the first ${format(MAX_COLUMNS)} columns are shown.`,
    number >= 0 && `${place} has a stray quote, which is shown as written.`,
    sheet.text.includes('\ufffd') && 'Some characters could not be read. Try another encoding.',
  ]
    .filter(Boolean)
    .join(' ')
}
