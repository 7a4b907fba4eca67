import { describeFailure, describeRows, describeWarnings } from './view/messages.js'
import { createTable } from './view/table.js'

const host = await Oriel.connect()
const { path, revision } = host.context.file
const $ = (selector) => document.querySelector(selector)
const controls = $('#controls').elements
const table = createTable({ label: path, onSort: sortBy })
const worker = new Worker('worker.js', { type: 'module' })
// A worker that could not load says so only once, and perhaps before it is first called.
const workerFailure = new Promise((resolve) => {
  worker.onerror = () => resolve({ error: new Error('The viewer could not be loaded.') })
})

let blob
let sheet
let sort
/** The separator and the encoding that `sheet` was read with. */
let format
let isBusy = false
let isStale = false

$('#controls').oninput = refresh
$('#controls').onsubmit = (event) => event.preventDefault()
$('#retry').onclick = () => location.reload()
await refresh()

/** A column is sorted up, then down, and then not at all. */
function sortBy(column) {
  if (sort?.column !== column) sort = { column, isDescending: false }
  else sort = sort.isDescending ? undefined : { column, isDescending: true }
  void refresh()
}

/** Runs one update at a time. All that changes during one is left to the next. */
async function refresh() {
  isStale = true
  if (isBusy) return
  isBusy = true
  const timer = setTimeout(() => sheet && $('#status').replaceChildren('Working…'), 300)
  while (isStale) {
    isStale = false
    await update().catch(showFailure)
  }
  clearTimeout(timer)
  isBusy = false
}

async function update() {
  blob ??= await host.readFile(path, { revision })
  $('#controls').hidden = false
  const separator = controls.separator.value || undefined
  const encoding = controls.encoding.value || undefined
  if (!sheet || separator !== format.separator || encoding !== format.encoding) {
    format = { separator, encoding }
    sheet = await callWorker('read', { blob, path, ...format })
    sort = undefined
    showDetected(controls.separator, sheet.separator)
    showDetected(controls.encoding, sheet.encoding)
  }
  if (sheet.rowCount === 0) throw new Error('This file is empty.')

  const { locale } = host.context
  // The header's number counts from 1, and so is also the index of the row after it.
  const firstRow = Math.min(sheet.rowCount, Math.max(0, Math.trunc(controls.header.value)))
  const query = { firstRow, sort, filter: controls.filter.value, locale }
  const shown = { sheet, ...query, ...(await callWorker('query', query)) }
  $('#sheet').hidden = false
  table.show(shown)
  $('#status').textContent = describeRows(shown)
  $('#problem').textContent = describeWarnings(shown)
}

async function callWorker(method, options) {
  const answer = new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data)
  })
  worker.postMessage({ method, options })
  const { result, error } = await Promise.race([answer, workerFailure])
  if (error) throw error
  return result
}

/** Has a menu's first option, the automatic one, name what was detected. */
function showDetected(select, value) {
  if (select.value) return
  const options = [...select.options]
  const name = options.find((option) => option.value === value)?.text ?? `“${value}”`
  options[0].text = `${name} (detected)`
}

function showFailure(error) {
  sheet = undefined
  $('#sheet').hidden = true
  $('#status').textContent = ''
  $('#problem').textContent = describeFailure(error)
  $('#retry').hidden = Boolean(blob) || error.code === 'too-large'
}
