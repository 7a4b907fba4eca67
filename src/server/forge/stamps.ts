import { LRUCache } from 'lru-cache'
import { createBatcher } from '../batch.ts'
import { SECOND } from '../store/time.ts'
import { look } from './file-version.ts'
import { fingerprintOf } from './fingerprint.ts'
import type { Forge } from './forge.ts'
import { headStamp, pointerOf } from './head-cache.ts'
import type { Shelves } from './shelves.ts'

interface Located {
  gitDir: string
  /** The folder's own, which changes if it is replaced, or its visibility or default branch is. */
  version: string | undefined
  stamp: string
  pointer: string
}

/** Every page view asks for a stamp, so a still repository is not searched for each time. */
export function createStamper(shelves: Shelves): Forge['stampOf'] {
  // Only time tells of a namesake on an earlier shelf, or of a HEAD that was edited in place.
  const known = new LRUCache<string, Located>({ max: 10_000, ttl: SECOND })
  const inBatch = createBatcher<string | undefined>()

  function locate(key: string, owner: string, name: string): Located | undefined {
    const before = known.get(key)
    if (before && look(before.gitDir)?.version === before.version) return before
    const found = shelves.locate(owner, name)
    if (!found) return undefined
    const { gitDir, isPublic } = found
    const stamp = `${fingerprintOf(gitDir)} ${isPublic}`
    const pointer = pointerOf(gitDir)
    const folder = look(gitDir)
    const located = { gitDir, stamp, pointer, version: folder?.version }
    if (folder?.isSettled) known.set(key, located)
    return located
  }

  return (owner, name) => {
    const key = JSON.stringify([owner, name])
    return inBatch(key, () => {
      const located = locate(key, owner, name)
      if (!located) return ''
      const head = headStamp(located.gitDir, located.pointer)
      return head && `${located.stamp} ${head}`
    })
  }
}
