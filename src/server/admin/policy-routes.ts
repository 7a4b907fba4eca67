import type { Deps } from '../core/deps.ts'
import { createRouter } from '../core/router.ts'

export function policyRoutes(_deps: Deps) {
  return createRouter()
}
