import { type Resource, resourceKey } from '../../model/resource.ts'

// A resource's usual tab is the one that this browser last opened there. It starts hidden, so that a
// tap on it, which no hover announces, is as fast as a switch between tabs.

const STORAGE_KEY = 'oriel.usual-tabs'
const MAX_RESOURCES = 100
/** A page looks idle while it waits for the network, so the frames in view get this long first. */
const HEAD_START_MS = 500

/** Pairs of a resource and a module's id, the latest first. */
type UsualTabs = [resource: string, tab: string][]

export function rememberUsualTab(resource: Resource, id: string): void {
  const key = resourceKey(resource)
  const tabs = [[key, id], ...readUsualTabs().filter(([other]) => other !== key)]
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(tabs.slice(0, MAX_RESOURCES)))
  } catch {
    // Storage is full or denied, and the tab will start when it is opened.
  }
}

/**
 * Calls `warm` with the resource's usual tab once the page is idle. Call this on arrival, before
 * the tab that the address names is remembered.
 */
export function warmUsualTab(
  resource: Resource,
  warm: (id: string) => void,
  signal: AbortSignal,
): void {
  const [, id] = readUsualTabs().find(([key]) => key === resourceKey(resource)) ?? []
  if (!id) return
  // Safari has no idle callbacks.
  const whenIdle = window.requestIdleCallback ?? setTimeout
  const start = () => signal.aborted || warm(id)
  const schedule = () => setTimeout(() => whenIdle(start), HEAD_START_MS)
  if (document.readyState === 'complete') schedule()
  else addEventListener('load', schedule, { once: true, signal })
}

function readUsualTabs(): UsualTabs {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '[]').filter(Array.isArray)
  } catch {
    return []
  }
}
