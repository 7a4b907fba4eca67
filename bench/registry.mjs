// Usage: node bench/run.mjs registry [--only sqlite|postgres]
// How the registry holds up with 10,000 apps and 100,000 installations.
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { withDatabases } from './registry/databases.mjs'
import { fill } from './registry/fill.mjs'
import { measureGrowth } from './registry/growth.mjs'
import { measureMemory } from './registry/memory.mjs'

const { only } = parseArgs({ options: { only: { type: 'string' } } }).values

await withDatabases(only, async (folder, databases) => {
  const [small, large] = [1000, 10_000].map((apps) => ({ apps, dataDir: join(folder, `${apps}`) }))
  await fill(small.dataDir, small.apps)
  const cookies = await fill(large.dataDir, large.apps)

  for (const [name, place] of databases) {
    const sizes = [await place(small), await place(large)]
    console.log(`## The registry on ${name}\n\n${await measureGrowth(sizes)}\n`)
    console.log(`${await measureMemory(sizes[1], cookies)}\n`)
  }
})
