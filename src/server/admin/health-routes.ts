import type { Deps } from '../core/deps.ts'
import { createRouter } from '../core/router.ts'

export function healthRoutes(_deps: Deps) {
  return createRouter()
}
