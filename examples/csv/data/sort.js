import { readNumbers } from './numbers.js'

/**
 * Orders a column: numbers, then text, then empty cells, whichever the direction. Equal cells keep
 * their order. Gives the cells' indexes, and for a column of numbers its decimal mark.
 */
export function sortCells(cells, { isDescending, usualMark, locale }) {
  const { mark, values } = readNumbers(cells, usualMark) ?? {}
  const [numbers, texts, empties] = [[], [], []]
  for (const [index, cell] of cells.entries()) {
    if (values && !Number.isNaN(values[index])) numbers.push(index)
    else (cell.trim() ? texts : empties).push(index)
  }

  const { compare } = new Intl.Collator(locale, { numeric: true })
  const byText = (a, b) => compare(cells[a].trim(), cells[b].trim())
  // Long ids that differ only in their last digits are equal as floats.
  const byValue = (a, b) =>
    values[a] - values[b] || (values[a] > Number.MAX_SAFE_INTEGER ? byText(a, b) : 0)
  const directed = (by) => (isDescending ? (a, b) => by(b, a) : by)
  return {
    mark,
    order: numbers.sort(directed(byValue)).concat(texts.sort(directed(byText)), empties),
  }
}
