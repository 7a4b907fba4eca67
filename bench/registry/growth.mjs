// Times reads at two sizes. It leaves out HTTP, whose fixed cost would hide growth.
import { searchApps } from '../../dist/server/apps/catalog/search.js'
import { viewPage } from '../../dist/server/pages/modules/view.js'
import { startRegistry } from '../../dist/server/start.js'
import { median } from '../lib/statistics.mjs'
import { markdownTable } from '../lib/table.mjs'
import { OWNER, REPOS } from './fill.mjs'

const ROUNDS = 300
const MAX_GROWTH = 1.5

const search =
  (query) =>
  ({ store }) =>
    searchApps(store, { q: '', limit: 24, ...query })

const READS_WITH_GOAL = {
  'A page’s modules': (registry, round) =>
    viewPage(registry, { kind: 'repo', owner: OWNER, name: REPOS[round % REPOS.length] }),
  'Catalog, first page': search({}),
  'Catalog, middle page': (registry) => search({ page: registry.middle })(registry),
  'Search, one letter': search({ q: 'c' }),
  'Search, a common word': search({ q: 'review' }),
}

/** A search for several terms may read all the apps of its rarest one, so these have no goal. */
const OTHER_READS = {
  'Search, two common words': search({ q: 'code review' }),
  'Search, a word and a category': search({ q: 'code', category: 'tools' }),
  'Search, a common word and a unique one': search({ q: 'app 00777' }),
  'Search, no match': search({ q: 'code xyzzy' }),
  'Search, three words that seldom meet': search({ q: 'even wiki lint' }),
  'Search, two common words that never meet': search({ q: 'even odd' }),
}

/** `sizes` are the small and the large `{ apps, dataDir, database }`. */
export async function measureGrowth(sizes) {
  const registries = []
  for (const { apps, ...where } of sizes) {
    const { deps, close } = await startRegistry({ ...where, port: 0, operator: OWNER })
    const { next } = await searchApps(deps.store, { q: '', limit: apps / 2 })
    registries.push({ ...deps, close, middle: next })
  }

  const rows = []
  for (const [name, read] of Object.entries({ ...READS_WITH_GOAL, ...OTHER_READS })) {
    const times = registries.map(() => [])
    // The sizes take turns, so that a busy moment slows both. Rounds below 0 warm up.
    for (let round = -REPOS.length; round < ROUNDS; round++) {
      for (const [index, registry] of registries.entries()) {
        const start = performance.now()
        await read(registry, Math.abs(round))
        if (round >= 0) times[index].push(performance.now() - start)
      }
    }
    const [small, large] = times.map(median)
    const growth = large / small
    const verdict = name in OTHER_READS ? '' : growth > MAX_GROWTH ? 'missed' : 'met'
    rows.push([name, small.toFixed(2), large.toFixed(2), `${growth.toFixed(2)}x`, verdict])
  }
  for (const { close } of registries) await close()

  const heads = sizes.map(({ apps }) => `${apps.toLocaleString('en')} apps, ms`)
  return markdownTable(['Read', ...heads, 'Growth', `Goal ${MAX_GROWTH}x`], rows)
}
