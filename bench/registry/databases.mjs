import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { restore } from '../../dist/cli/backup/copy.js'
import { findPostgres, startPostgres } from '../../scripts/postgres.mjs'

/**
 * Gives `run` a scratch folder, and the databases to measure by name. Each is a function that puts
 * a filled `{ dataDir }` on that database. `only` is `sqlite`, `postgres` or undefined.
 */
export async function withDatabases(only, run) {
  const folder = mkdtempSync(join(tmpdir(), 'oriel-bench-'))
  const programs = findPostgres()
  const clusters = []

  /** The same data in a cluster of its own, as `oriel restore` puts it there. */
  async function moveToPostgres(filled) {
    const cluster = startPostgres(programs)
    clusters.push(cluster)
    const dataDir = `${filled.dataDir}-postgres`
    await restore(filled.dataDir, dataDir, cluster.url)
    return { ...filled, dataDir, database: cluster.url }
  }

  const databases = new Map()
  if (only !== 'postgres') databases.set('SQLite', (filled) => filled)
  if (only !== 'sqlite' && programs) databases.set('PostgreSQL', moveToPostgres)
  if (only !== 'sqlite' && !programs)
    console.log('PostgreSQL is not installed, so it is not measured.\n')
  try {
    await run(folder, databases)
  } finally {
    for (const cluster of clusters) cluster.stop()
    rmSync(folder, { recursive: true, force: true })
  }
}
