import { createWorker } from '../background.ts'
import type { Capability } from '../capability.ts'
import type { GitDeps } from '../forge/deps.ts'
import { MINUTE } from '../store/time.ts'
import { checkNamedRepos } from './adopt.ts'
import { reportRoutes } from './routes.ts'
import { sweep } from './sweep.ts'

/** Deploying by push. Hooks report each push at once, and a sweep finds what they could not. */
export function deployPlugin(
  services: GitDeps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
): Capability {
  const sweeper = createWorker(MINUTE, () => sweep(services))
  return {
    site: reportRoutes(services),
    async start() {
      await checkNamedRepos(services)
      await sweeper.start()
    },
    stop: sweeper.stop,
  }
}
