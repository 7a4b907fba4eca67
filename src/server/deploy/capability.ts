import { createWorker } from '../background.ts'
import type { CreateCapability } from '../capability.ts'
import { MINUTE } from '../store/time.ts'
import { reportRoutes } from './routes.ts'
import { adoptNamedRepos, sweep } from './sweep.ts'

/** Deploying by push. Hooks report each push at once, and a sweep finds what they could not. */
export const deploy: CreateCapability = (services) => {
  const sweeper = createWorker(MINUTE, () => sweep(services))
  return {
    site: reportRoutes(services),
    async start() {
      await adoptNamedRepos(services)
      await sweeper.start()
    },
    stop: sweeper.stop,
  }
}
