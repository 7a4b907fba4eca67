import { createWorker } from '../background.ts'
import type { CreateCapability } from '../capability.ts'
import { MINUTE } from '../store/time.ts'
import { checkNamedRepos } from './adopt.ts'
import { reportRoutes } from './routes.ts'
import { sweep } from './sweep.ts'

/** Deploying by push. Hooks report each push at once, and a sweep finds what they could not. */
export const deploy: CreateCapability = (services) => {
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
