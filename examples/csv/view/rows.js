import { cellAt } from '../data/sheet.js'
import { nameOf, oneLine } from './columns.js'

/** The header's position. Those of the rows that are shown count from 0. */
export const HEADER = -1

// ARIA counts from 1, and counts the header and the column of row numbers too.
const ARIA_OFFSET = 2

export const idOf = ({ position, column }) => `cell_${position}_${column}`

/** The cell that an element is in, unless that is a row's number. */
export function placeOf(element) {
  const [, position, column] = element.closest('[id^=cell_]')?.id.split('_').map(Number) ?? []
  return column === undefined ? undefined : { position, column }
}

export function drawHeader(shown, columns, gutter) {
  const corner = create('th', { scope: 'col', 'aria-colindex': 1, class: 'gutter' }, 'Row')
  corner.style.width = `${gutter}px`
  const cells = columns.map((column) => {
    const name = create('button', { tabindex: -1 }, oneLine(nameOf(shown, column.index)))
    const cell = create('th', { scope: 'col', ...attributesOf(HEADER, column) }, name)
    cell.style.width = `${column.width}px`
    if (shown.sort?.column === column.index)
      cell.setAttribute('aria-sort', shown.sort.isDescending ? 'descending' : 'ascending')
    return cell
  })
  return create('tr', { 'aria-rowindex': HEADER + ARIA_OFFSET }, corner, ...cells)
}

export function drawRow({ sheet, rows, firstRow }, columns, position) {
  const row = rows[position]
  const number = row + 1 - firstRow
  const heading = create('th', { scope: 'row', 'aria-colindex': 1, class: 'gutter' }, number)
  const cells = columns.map((column) =>
    create('td', attributesOf(position, column), oneLine(cellAt(sheet, row, column.index))),
  )
  return create('tr', { 'aria-rowindex': position + ARIA_OFFSET }, heading, ...cells)
}

const attributesOf = (position, { index, isNumeric }) => ({
  id: idOf({ position, column: index }),
  'aria-colindex': index + ARIA_OFFSET,
  class: isNumeric ? 'number' : 'text',
})

function create(tag, attributes, ...children) {
  const element = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
  element.append(...children)
  return element
}
