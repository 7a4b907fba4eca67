import { resourcePath } from '../../../model/address.ts'
import { notify } from '../../apps/inbox/notify.ts'
import { withLock } from '../../lib/lock.ts'
import type { DeployDeps } from '../git/deps.ts'
import type { GitRepo } from '../git/types.ts'
import { deployHead } from './deployment.ts'
import { takeRejections } from './hook/shared-files.ts'
import { announcePushes } from './pushes.ts'

/**
 * Brings the registry up to date with a managed repository. It compares the two and relies on no
 * message, so it is safe to run at any time, and the next run finishes one that a crash cut short.
 */
export function catchUp(deps: DeployDeps, known: GitRepo, pusher?: string): Promise<void> {
  const reopen = async () => {
    const repo = await deps.forge.findRepo(known.owner, known.name)
    return repo?.id === known.id ? repo : undefined
  }

  return withLock(known.id, async () => {
    await takeRejections(known.gitDir, (body, stream) =>
      notify(deps, known.ownerId, {
        title: `A push to ${known.fullName} was rejected`,
        body,
        stream,
        link: resourcePath({ kind: 'repo', owner: known.owner, name: known.name }),
      }),
    )
    if (!(await reopen())) return
    await announcePushes(deps, known, pusher)
    await deployHead(deps, reopen, pusher)
  })
}
