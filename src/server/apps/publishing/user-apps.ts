import { OrielError } from '../../../model/error.ts'
import { contributionsTo } from '../../../model/target.ts'
import type { Deps } from '../../core/deps.ts'
import type { Plugin } from '../../core/plugin.ts'
import { readPolicy } from '../../core/policy.ts'

/** Refuses to enable a user app while the policy forbids them. `viewUserApps` hides the others. */
export function userAppsPlugin({ store }: Deps<'store'>): Plugin {
  return {
    async beforeEnable({ app, target }) {
      const isUserApp = contributionsTo(target.kind, app).assets.length > 0
      if (!isUserApp || (await readPolicy(store)).userApps) return undefined
      throw new OrielError(
        'forbidden',
        `${app.name} adds scripts or styles to your pages, and an operator has turned user apps off.`,
      )
    },
  }
}
