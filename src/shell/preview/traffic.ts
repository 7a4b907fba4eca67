import { createStore } from 'zustand/vanilla'
import { checkPayload } from '../../host/bridge/payload.ts'
import type { Inspector } from '../../host/index.ts'
import { methodNamed } from '../../host/methods/table.ts'
import { messageOf, OrielError } from '../../model/error.ts'
import type { Product } from '../../model/product.ts'
import { own } from '../../model/records.ts'
import { readPreviewParams } from './params.ts'

const MAX_ENTRIES = 500
const MAX_CHARACTERS = 4000

export interface TrafficEntry {
  id: number
  kind: 'call' | 'event'
  module: string
  name: string
  at: Date
  /** The arguments or the payload, as JSON. */
  input: string
  permission?: { name: string; isGranted: boolean }
  /** Absent for an event and for a pending call. `code` is `ok` or the error's code. */
  outcome?: { code: string; text: string; milliseconds: number }
}

/** The calls and events that have crossed the bridge, newest first. */
export const traffic = createStore<{ entries: TrafficEntry[] }>(() => ({ entries: [] }))
let lastId = 0

/** Adds an entry, and returns a function that records its outcome. */
function record(fields: Omit<TrafficEntry, 'id' | 'at'>) {
  const entry = { ...fields, id: ++lastId, at: new Date() }
  const start = performance.now()
  traffic.setState(({ entries }) => ({ entries: [entry, ...entries].slice(0, MAX_ENTRIES) }))
  return (code: string, text: string) => {
    const outcome = { code, text, milliseconds: performance.now() - start }
    traffic.setState(({ entries }) => ({
      entries: entries.map((other) => (other === entry ? { ...entry, outcome } : other)),
    }))
  }
}

/** `declared` gives the methods of the previewed product. */
export const createInspector = (declared: () => Product['methods']): Inspector => ({
  async onCall({ module }, name, args, proceed) {
    // The SDK makes this call all the while that a tab scrolls, which would bury the app's own.
    if (name === 'reportScroll') return proceed()
    const needed = methodNamed(name)?.permission ?? own(declared(), name)?.needs
    const finish = record({
      kind: 'call',
      module: module.key,
      name: name.slice(0, 80),
      input: formatPayload(args),
      permission: needed
        ? { name: needed, isGranted: module.app.permissions.includes(needed) }
        : undefined,
    })
    const { slow, delay } = readPreviewParams()
    if (slow === '*' || slow === name) await new Promise((resolve) => setTimeout(resolve, delay))
    try {
      const result = await proceed()
      finish('ok', formatPayload(result))
      return result
    } catch (error) {
      finish(error instanceof OrielError ? error.code : 'internal', messageOf(error))
      throw error
    }
  },
  onEvent: ({ module }, name, payload) =>
    void record({ kind: 'event', module: module.key, name, input: formatPayload(payload) }),
})

function formatPayload(value: unknown): string {
  try {
    checkPayload(value)
  } catch (error) {
    return messageOf(error)
  }
  const text = JSON.stringify(value, null, 2) ?? 'undefined'
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text
}
