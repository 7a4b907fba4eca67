import { createBackoff } from '../../model/backoff.ts'
import { isPassing } from '../../model/error.ts'
import { createTokenBucket } from '../../model/token-bucket.ts'
import type { Runtime } from '../frame/runtime.ts'

// Past a burst, changes are told in batches that name each key once. Frames answer an event with a
// read, so a busy writer would otherwise use up every reader's rate limit.
const BURST = 10
const CHECKS_PER_SECOND = 2

const followers = new WeakMap<Runtime, Map<string, () => void>>()

/** Tells an installation's frames of what other pages have stored since it was last called. */
export function checkStorage(runtime: Runtime, installation: string): void {
  const ofHost = followers.get(runtime) ?? new Map<string, () => void>()
  const check = ofHost.get(installation) ?? follow(runtime, installation)
  followers.set(runtime, ofHost.set(installation, check))
  check()
}

/** Returns a function that asks for a check. Checks run one at a time, and a failed one is repeated. */
function follow(runtime: Runtime, installation: string): () => void {
  const spend = createTokenBucket(BURST, CHECKS_PER_SECOND)
  const retry = createBackoff(check)
  let cursor: string | undefined
  let isWanted = false
  let isRunning = false

  const listeners = () =>
    [...runtime.frames].filter(
      ({ module, viewer, greetedAt }) =>
        module.installation === installation && viewer === runtime.viewer && greetedAt,
    )

  async function deliver(): Promise<void> {
    const frames = listeners()
    // The registry would refuse a frame that has left the page, and stays only for its draft.
    const caller = frames.find(({ module }) => runtime.modules.has(module.id)) ?? frames[0]
    if (!caller) return
    const { viewer } = caller
    const answer = await runtime.driver.listChanges(caller, cursor)
    if (viewer !== runtime.viewer) return
    cursor = answer.cursor
    const now = Date.now()
    for (const frame of listeners()) {
      for (const { key, scope, age } of answer.changes) {
        if (now - age >= frame.greetedAt) frame.emit('storage', { key, scope })
      }
    }
  }

  async function check(): Promise<void> {
    isWanted = true
    if (isRunning) return
    isRunning = true
    try {
      while (isWanted) {
        for (let seconds = spend(1); seconds > 0; seconds = spend(1))
          await new Promise((resolve) => setTimeout(resolve, seconds * 1000))
        isWanted = false
        await deliver()
      }
      retry.reset()
    } catch (error) {
      if (isPassing(error) || isWanted) retry.schedule()
    } finally {
      isRunning = false
    }
  }

  return check
}
