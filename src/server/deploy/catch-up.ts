import { resourcePath } from '../../model/address.ts'
import type { GitDeps } from '../forge/deps.ts'
import type { GitRepo } from '../forge/types.ts'
import { notify } from '../inbox/notify.ts'
import { deployHead } from './deployment.ts'
import { takeRejections } from './hook/shared-files.ts'
import { announcePushes } from './pushes.ts'
import { inTurn } from './turns.ts'

/**
 * Brings the registry level with a managed repository. It compares the two and trusts no message,
 * so it is safe to run at any time, and a run that a crash cut short is made up by the next.
 */
export function catchUp(
  services: GitDeps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
  known: GitRepo,
  pusher?: string,
): Promise<void> {
  const { forge } = services
  const lookAgain = async () => {
    const repo = await forge.findRepo(known.owner, known.name)
    return repo?.id === known.id ? repo : undefined
  }

  return inTurn(known.id, async () => {
    await takeRejections(known.gitDir, (body, stream) =>
      notify(services, known.ownerId, {
        title: `A push to ${known.fullName} was rejected`,
        body,
        stream,
        link: resourcePath({ kind: 'repo', owner: known.owner, name: known.name }),
      }),
    )
    if (!(await lookAgain())) return
    await announcePushes(services, known, pusher)
    await deployHead(services, lookAgain)
  })
}
