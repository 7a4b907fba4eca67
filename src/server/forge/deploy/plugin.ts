import type { Plugin } from '../../core/plugin.ts'
import { MINUTE } from '../../lib/time.ts'
import { createWorker } from '../../lib/worker.ts'
import type { DeployDeps } from '../git/deps.ts'
import { checkNamedRepos } from './adopt.ts'
import { reportRoutes } from './routes.ts'
import { sweep } from './sweep.ts'

/**
 * Deploys apps from managed repositories. A push becomes a deployed app in these steps:
 *
 * 1. `installHooks` makes git run `hook/main.ts` at every push, whether over HTTP, SSH or a path.
 * 2. As `pre-receive`, the hook rejects a push that would put an invalid descriptor on a public
 *    repository's default branch. It needs no server, and leaves the reason in a file.
 * 3. As `post-receive`, the hook posts to `reportRoutes`, with a secret kept in the repository.
 * 4. That route runs `catchUp`, which notifies the owner of rejections, raises `repo:push` for the
 *    refs that differ from those in `repoProgress`, and calls `deployHead`.
 * 5. `deployHead` reads `bitbucket-app.xml` or `oriel-app.json` from a public repository's default
 *    branch, and publishes the app. With neither file, it removes or withdraws the earlier app.
 * 6. The outcome is saved in `repoProgress`, and the hook prints it to the pusher.
 *
 * A report can be lost, so `sweep` also runs `catchUp` for every managed repository each minute.
 */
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
