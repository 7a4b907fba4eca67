import { cellAt, range } from '../data/sheet.js'
import { layOutColumns, nameOf } from './columns.js'
import { drawHeader, drawRow, HEADER, idOf, placeOf } from './rows.js'
import { createViewport, ROW_HEIGHT } from './viewport.js'

/** Laying out more text than this would freeze the page. */
const MAX_CELL_LENGTH = 200_000

const $ = (selector) => document.querySelector(selector)
const clamp = (value, min, max) => Math.max(min, Math.min(max, value))

/**
 * An ARIA grid that has elements only for the cells in view. Those come and go, so the focus stays
 * on the table, which names the selected cell as its active descendant.
 */
export function createTable({ label, onSort }) {
  const table = $('table')
  const viewport = createViewport(draw)
  let shown
  let layout
  let selected = { position: HEADER, column: 0 }

  table.setAttribute('aria-label', label)
  table.style.setProperty('--row-height', `${ROW_HEIGHT}px`)

  table.onclick = ({ target }) => {
    const place = placeOf(target)
    if (!place) return
    table.focus({ preventScroll: true })
    select(place)
    if (place.position === HEADER) onSort(place.column)
  }

  table.onkeydown = (event) => {
    if (event.altKey) return
    const move = moveFor(event)
    if (move) select({ ...selected, ...move })
    else if (event.key === 'Enter' || event.key === ' ') onSort(selected.column)
    else return
    event.preventDefault()
  }

  document.oncopy = (event) => {
    if (document.activeElement !== table) return
    event.clipboardData.setData('text/plain', selectedText())
    event.preventDefault()
  }

  function moveFor({ key, ctrlKey, metaKey }) {
    const { position, column } = selected
    const isFar = ctrlKey || metaKey
    const step = isFar ? Infinity : 1
    return {
      ArrowUp: { position: position - step },
      ArrowDown: { position: position + step },
      ArrowLeft: { column: column - step },
      ArrowRight: { column: column + step },
      PageUp: { position: position - viewport.rowsPerPage() },
      PageDown: { position: position + viewport.rowsPerPage() },
      Home: { column: 0, position: isFar ? 0 : position },
      End: { column: Infinity, position: isFar ? Infinity : position },
    }[key]
  }

  function select({ position, column }) {
    selected = {
      position: clamp(position, HEADER, shown.rows.length - 1),
      column: clamp(column, 0, shown.sheet.columnCount - 1),
    }
    showSelectedText()
    viewport.reveal(selected)
    draw()
  }

  function selectedText() {
    const { position, column } = selected
    if (position === HEADER) return nameOf(shown, column)
    return cellAt(shown.sheet, shown.rows[position], column)
  }

  function showSelectedText() {
    const text = selectedText()
    const rest = text.length > MAX_CELL_LENGTH ? '… Copy the cell to get the rest of it.' : ''
    $('#cell b').textContent =
      selected.position === HEADER ? 'Header' : nameOf(shown, selected.column)
    $('#cell span').textContent = text.slice(0, MAX_CELL_LENGTH) + rest
    $('#cell').scrollTop = 0
  }

  function draw() {
    const { start, end, shift, columns } = viewport.visible()
    const rows = range(start, end).map((position) => drawRow(shown, columns, position))
    table.tHead.replaceChildren(drawHeader(shown, columns, layout.gutter))
    table.tBodies[0].replaceChildren(...rows)
    table.tBodies[0].style.translate = `0 ${-shift}px`
    table.style.marginLeft = `${columns[0].left}px`
    table.style.width = `${layout.gutter + columns.at(-1).right - columns[0].left}px`

    const cell = document.getElementById(idOf(selected))
    cell?.setAttribute('aria-selected', 'true')
    if (cell) table.setAttribute('aria-activedescendant', cell.id)
    else table.removeAttribute('aria-activedescendant')
  }

  return {
    /** Shows `next.rows` of `next.sheet` from the top. */
    show(next) {
      if (next.sheet !== shown?.sheet || next.firstRow !== shown.firstRow)
        layout = layOutColumns(next, getComputedStyle(table))
      shown = next
      table.setAttribute('aria-rowcount', shown.rows.length + 1)
      table.setAttribute('aria-colcount', shown.sheet.columnCount + 1)
      viewport.reset(shown.rows.length, layout)
      selected = { position: HEADER, column: Math.min(selected.column, layout.columns.length - 1) }
      showSelectedText()
      draw()
    },
  }
}
