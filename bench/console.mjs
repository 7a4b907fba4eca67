// Usage: node bench/run.mjs console [--only sqlite|postgres]
// How quickly the console's lists answer, with 10,000 people and 100,000 audit entries.
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { fillConsole } from './console/fill.mjs'
import { rowsToMeasure } from './console/rows.mjs'
import { median } from './lib/statistics.mjs'
import { markdownTable } from './lib/table.mjs'
import { withDatabases } from './registry/databases.mjs'
import { startOriel } from './registry/server.mjs'

const ROUNDS = 11
const GOAL_MS = 100

const { only } = parseArgs({ options: { only: { type: 'string' } } }).values

await withDatabases(only, async (folder, databases) => {
  const dataDir = join(folder, 'console')
  const cookie = await fillConsole(dataDir)
  const rows = rowsToMeasure()
  const columns = []
  for (const place of databases.values()) {
    const { origin, stop } = await startOriel(await place({ dataDir }))
    columns.push(await measure(rows, (path) => timeRequest(origin, path, cookie)).finally(stop))
  }

  const head = ['Request', ...[...databases.keys()].map((name) => `${name}, ms`)]
  const cell = (ms) => (ms > GOAL_MS ? `**${ms.toFixed(1)}**` : ms.toFixed(1))
  const lines = rows.map(({ name }, index) => [name, ...columns.map((times) => cell(times[index]))])
  console.log(`## The console\n\n${markdownTable(head, lines)}`)
})

/** For each row, the median time of its slowest path. */
async function measure(rows, time) {
  const samples = new Map(rows.flatMap(({ paths }) => paths.map((path) => [path, []])))
  // The paths take turns, so that a busy moment slows them all. The round below 0 warms up.
  for (let round = -1; round < ROUNDS; round++) {
    for (const [path, times] of samples) {
      const { ms, isEmpty } = await time(path)
      if (isEmpty && !rows.find(({ paths }) => paths.includes(path)).mayBeEmpty)
        throw new Error(`${path} lists nothing, so its time would mean nothing.`)
      if (round >= 0) times.push(ms)
    }
  }
  return rows.map(({ paths }) => Math.max(...paths.map((path) => median(samples.get(path)))))
}

async function timeRequest(origin, path, cookie) {
  const start = performance.now()
  const response = await fetch(`${origin}/api/v1/admin/${path}`, { headers: { cookie } })
  const text = await response.text()
  const ms = performance.now() - start
  if (!response.ok) throw new Error(`${path}: ${text}`)
  return { ms, isEmpty: !text.includes('[{') }
}
