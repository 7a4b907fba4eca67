import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { markdownTable } from '../lib/table.mjs'
import { bundle } from './bundle.mjs'
import { takeSample } from './sample.mjs'

/** @typedef {import('./in-page/marks.mjs').Mark} Mark */

const BAR_WIDTH = 40
const TRACE_CATEGORIES = [
  'devtools.timeline',
  'disabled-by-default-devtools.timeline',
  'disabled-by-default-devtools.timeline.frame',
  'disabled-by-default-v8.cpu_profiler',
  'blink.user_timing',
  'loading',
  'v8.execute',
]

/**
 * Takes one sample, and shows where its time went.
 * @param {import('./lab.mjs').Lab} lab
 * @param {import('./rows/index.mjs').Row} row
 * @param {import('./contenders/index.mjs').Contender} contender
 * @param {string} [traceFolder]
 */
export async function explainSample(lab, row, contender, traceFolder) {
  const traceConfig = { includedCategories: TRACE_CATEGORIES }
  let waterfall = ''
  const { values } = await takeSample(lab, row, contender, {
    script: await bundle('in-page/marks.mjs', 'timeline'),
    async before() {
      if (traceFolder) await lab.devTools.send('Tracing.start', { traceConfig })
    },
    async after(tab) {
      await tab.rest()
      const marks = [
        ...lab.network.exchanges().map(toMark),
        ...(await tab.evaluate('timeline.marks')),
      ]
      waterfall = drawWaterfall(marks, await tab.observe('timeOrigin'))
      if (traceFolder) await saveTrace(lab, traceFolder, `${row.name}-${contender.name}.json`)
    },
  })
  const figures = row.columns.map(
    ({ key, title, digits }) => `${title}: ${values[key]?.toFixed(digits)}.`,
  )
  return `**${contender.title}.** ${figures.join(' ')}\n\n${waterfall}\n`
}

/** @type {(exchange: import('./network.mjs').Exchange) => Mark} */
function toMark({ url, status, bytes, start, end }) {
  const address = url.replace('.localhost', '').slice(0, 60)
  return {
    start,
    end,
    text: `${address} (${status ?? 'no answer'}, ${(bytes / 1000).toFixed(1)} kB)`,
  }
}

/**
 * @param {Mark[]} marks
 * @param {number} origin When the host's navigation began.
 */
function drawWaterfall(marks, origin) {
  const span = Math.max(...marks.map(({ start, end = start }) => end)) - origin
  /** @param {number} time */
  const column = (time) => Math.max(0, Math.round(((time - origin) / span) * BAR_WIDTH))
  const rows = marks
    .toSorted((a, b) => a.start - b.start)
    .map(({ start, end, text }) => [
      Math.round(start - origin),
      end ? Math.round(end - origin) : '',
      ' '.repeat(column(start)) + (end ? '█'.repeat(column(end) - column(start) || 1) : '◆'),
      text,
    ])
  return markdownTable(['From, ms', 'To, ms', 'When', 'What'], rows)
}

/**
 * @param {import('./lab.mjs').Lab} lab
 * @param {string} folder
 * @param {string} file
 */
async function saveTrace({ devTools }, folder, file) {
  /** @type {object[][]} */
  const parts = []
  const stopCollecting = devTools.Tracing.dataCollected(({ value }) => parts.push(value))
  await Promise.all([devTools.Tracing.tracingComplete(), devTools.Tracing.end()])
  stopCollecting()
  await mkdir(folder, { recursive: true })
  await writeFile(join(folder, file), JSON.stringify({ traceEvents: parts.flat() }))
}
