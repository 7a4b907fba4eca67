import type { Plugin } from '../../core/plugin.ts'
import { MINUTE } from '../../lib/time.ts'
import { createWorker } from '../../lib/worker.ts'
import type { DeployDeps } from '../git/deps.ts'
import { checkNamedRepos } from './adopt.ts'
import { reportRoutes } from './routes.ts'
import { sweep } from './sweep.ts'

/** Deploying by push. Hooks report each push at once, and a sweep finds what they could not. */
export function deployPlugin(deps: DeployDeps): Plugin {
  const sweeper = createWorker(MINUTE, () => sweep(deps))
  return {
    site: reportRoutes(deps),
    async start() {
      await checkNamedRepos(deps)
      await sweeper.start()
    },
    stop: sweeper.stop,
  }
}
