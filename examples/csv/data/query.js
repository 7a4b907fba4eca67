import { detectDecimalMark } from './numbers.js'
import { cellAt, cellsOf, range } from './sheet.js'
import { sortCells } from './sort.js'

const SAMPLE_CELLS = 5000

/** Makes case and accents irrelevant, so that `zurich` finds `Zürich`. */
const fold = (text) =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toUpperCase()

/** The decimal mark for a column that does not show its own: the file's, or else its separator's. */
export function usualMarkOf(sheet) {
  const rowCount = Math.min(sheet.rowCount, Math.ceil(SAMPLE_CELLS / sheet.columnCount))
  const cells = range(0, rowCount).flatMap((row) => cellsOf(sheet, row))
  return detectDecimalMark(cells) ?? (sheet.separator === ';' ? ',' : '.')
}

/**
 * Gives a function that finds the rows to show, in order: those with every word of `filter`.
 * It keeps the last order and each row's folded text, so that typing a filter stays quick.
 */
export function createQuery(sheet) {
  const folded = new Array(sheet.rowCount)
  let sorted

  function sortRows({ firstRow, sort, locale }) {
    const rows = range(firstRow, sheet.rowCount)
    if (!sort) return { rows }
    const cells = rows.map((row) => cellAt(sheet, row, sort.column))
    const { order, mark } = sortCells(cells, { ...sort, usualMark: usualMarkOf(sheet), locale })
    return { rows: order.map((index) => rows[index]), mark }
  }

  function hasWord(row, word) {
    folded[row] ??= fold(cellsOf(sheet, row).join('\n'))
    return folded[row].includes(word)
  }

  return ({ filter, ...ordering }) => {
    const key = JSON.stringify(ordering)
    if (sorted?.key !== key) sorted = { key, ...sortRows(ordering) }
    const words = fold(filter).match(/\S+/g) ?? []
    const rows = sorted.rows.filter((row) => words.every((word) => hasWord(row, word)))
    return { rows: new Uint32Array(rows), mark: sorted.mark }
  }
}
