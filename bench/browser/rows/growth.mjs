import { SCENES } from '../scenes.mjs'

const TABS = SCENES.churn.count
const WARM_UP_MOUNTS = 2 * TABS
const MOUNTS = 100

/** @type {import('./index.mjs').Row} */
export const growth = {
  name: 'growth',
  title: `Growth of the host over ${MOUNTS} mounts`,
  goal: 'no growth in nodes, listeners or data',
  scene: 'churn',
  delayMs: 0,
  rounds: 1,
  columns: [
    { key: 'heap', title: 'Heap, kB' },
    { key: 'code', title: 'Of that, compiled code, kB' },
    { key: 'later', title: `Over the next ${MOUNTS}, less code, kB` },
    { key: 'nodes', title: 'Nodes' },
    { key: 'listeners', title: 'Listeners' },
    { key: 'frames', title: 'Frames' },
  ],
  async measure(tab) {
    let mounted = 0
    let { startedAt: latest } = await tab.observe('arrivalOf', 1)

    /** @param {number} count */
    async function weighAfter(count) {
      for (let left = count; left > 0; left--) {
        const { startedAt } = await tab.openApp((++mounted % TABS) + 1)
        if (startedAt <= latest) throw new Error('A tab was kept alive, so nothing was mounted.')
        latest = startedAt
      }
      return weigh(tab)
    }

    const before = await weighAfter(WARM_UP_MOUNTS)
    const after = await weighAfter(MOUNTS)
    const later = await weighAfter(MOUNTS)
    return {
      heap: (after.usedSize - before.usedSize) / 1000,
      code: (after.code - before.code) / 1000,
      later: (later.usedSize - later.code - (after.usedSize - after.code)) / 1000,
      nodes: after.nodes - before.nodes,
      listeners: after.jsEventListeners - before.jsEventListeners,
      frames: after.frames - before.frames,
    }
  },
}

/** @param {import('../tab.mjs').Tab} tab */
async function weigh(tab) {
  await tab.rest()
  // First, because a snapshot leaves tables of its own in the heap.
  const code = bytesOfCode(await tab.heapSnapshot())
  // What one collection frees can hold the last reference to more.
  for (let pass = 0; pass < 3; pass++) await tab.send('HeapProfiler.collectGarbage')
  return {
    ...(await tab.send('Runtime.getHeapUsage')),
    ...(await tab.send('Memory.getDOMCounters')),
    frames: await tab.isolatedFrames(),
    code,
  }
}

/**
 * The engine compiles what runs often. That grows the heap too, but levels off, as a leak does not.
 * @param {{ snapshot: { meta: { node_fields: string[], node_types: [string[]] } }, nodes: number[] }} heap
 */
function bytesOfCode({ snapshot: { meta }, nodes }) {
  const code = meta.node_types[0].indexOf('code')
  const size = meta.node_fields.indexOf('self_size')
  let bytes = 0
  for (let node = 0; node < nodes.length; node += meta.node_fields.length)
    if (nodes[node] === code) bytes += nodes[node + size] ?? 0
  return bytes
}
