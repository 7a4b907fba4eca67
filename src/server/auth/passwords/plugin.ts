import type { Deps } from '../../core/deps.ts'
import type { Plugin } from '../../core/plugin.ts'

export function passwordsPlugin(_deps: Deps): Plugin {
  return {}
}
