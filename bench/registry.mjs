// Usage: node bench/run.mjs registry [--only sqlite|postgres]
// How the registry holds up with 10,000 apps and 100,000 installations.
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { restore } from '../dist/cli/backup/copy.js'
import { findPostgres, startPostgres } from '../scripts/postgres.mjs'
import { fill } from './registry/fill.mjs'
import { measureGrowth } from './registry/growth.mjs'
import { measureMemory } from './registry/memory.mjs'

const { only } = parseArgs({ options: { only: { type: 'string' } } }).values
const folder = mkdtempSync(join(tmpdir(), 'oriel-bench-'))
const clusters = []

try {
  const [small, large] = [1000, 10_000].map((apps) => ({ apps, dataDir: join(folder, `${apps}`) }))
  await fill(small.dataDir, small.apps)
  const cookies = await fill(large.dataDir, large.apps)

  async function report(name, sizes) {
    console.log(`## The registry on ${name}\n\n${await measureGrowth(sizes)}\n`)
    console.log(`${await measureMemory(sizes[1], cookies)}\n`)
  }
  if (only !== 'postgres') await report('SQLite', [small, large])
  if (only !== 'sqlite') {
    const programs = findPostgres()
    if (!programs) console.log('PostgreSQL is not installed, so it is not measured.')
    else await report('PostgreSQL', [await moved(small, programs), await moved(large, programs)])
  }
} finally {
  for (const cluster of clusters) cluster.stop()
  rmSync(folder, { recursive: true, force: true })
}

/** The same data in a cluster of its own, as `oriel restore` puts it there. */
async function moved({ apps, dataDir }, programs) {
  const cluster = startPostgres(programs)
  clusters.push(cluster)
  const copy = `${dataDir}-postgres`
  await restore(dataDir, copy, cluster.url)
  return { apps, dataDir: copy, database: cluster.url }
}
