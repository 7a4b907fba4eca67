/** Signs, currencies and brackets may stand around the digits: `-$5`, `(5 €)`, `5 %`, `5-`. */
const PARTS = /^([-−+(]?)\s?(?:[A-Z]{0,2}\p{Sc})?\s?([-−(]?)([\d.,].*?)\s?[\p{Sc}%]?([-)]?)$/u
const MAX_LENGTH = 64

/** Digits in groups of three, or of two as in India, and then a fraction and an exponent. */
const digitsWith = (decimal, group) =>
  new RegExp(
    String.raw`^(\d*|[1-9]\d{0,2}(?:[${group}\s'’]\d{2,3})*[${group}\s'’]\d{3})(?:[${decimal}](\d+))?(e[-+]?\d+)?$`,
    'i',
  )
const DIGITS = { '.': digitsWith('.', ','), ',': digitsWith(',', '.') }

const toHalfWidth = (text) => text.replace(/[！-～]/g, (char) => char.normalize('NFKC'))

/** A cell's value if `mark` is the decimal mark, or NaN if it is no such number. */
export function parseNumber(cell, mark) {
  const parts = cell.length <= MAX_LENGTH && PARTS.exec(toHalfWidth(cell.trim()))
  const digits = parts && DIGITS[mark].exec(parts[3])
  if (!digits) return Number.NaN
  const [, whole, fraction = '', exponent = ''] = digits
  const value = Number(`${whole.replace(/\D/g, '')}.${fraction}${exponent}`)
  return /[-−(]/.test(parts[1] + parts[2] + parts[4]) ? -value : value
}

/** The decimal mark that more of the cells need, if any. `1.234` would do with either. */
export function detectDecimalMark(cells) {
  let lead = 0
  for (const cell of cells) {
    if (!/[.,]/.test(cell)) continue
    if (!Number.isNaN(parseNumber(cell, '.'))) lead++
    if (!Number.isNaN(parseNumber(cell, ','))) lead--
  }
  if (lead !== 0) return lead > 0 ? '.' : ','
}

/**
 * Reads a column as numbers, with NaN for its other cells. Undefined unless most of its filled
 * cells are numbers, as `1.2` among `1.2.3` and `1.10.0` is not one.
 */
export function readNumbers(cells, usualMark) {
  const mark = detectDecimalMark(cells) ?? usualMark
  const values = cells.map((cell) => {
    const value = parseNumber(cell, mark)
    return Number.isNaN(value) ? parseNumber(cell, mark === '.' ? ',' : '.') : value
  })
  const count = values.filter((value) => !Number.isNaN(value)).length
  const filled = cells.filter((cell) => cell.trim()).length
  return count > filled / 2 ? { mark, values } : undefined
}
