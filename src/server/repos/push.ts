import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { hasRight } from '../../model/rights.ts'
import { openRepo, requireRight } from '../auth/access.ts'
import { catchUp } from '../deploy/catch-up.ts'
import { installHooks, reportUrlOf } from '../deploy/install-hooks.ts'
import { checkNewRepo, initBare } from '../forge/create.ts'
import type { Repo } from '../forge/forge.ts'
import { git } from '../forge/git.ts'
import type { Actor } from '../http/router.ts'
import type { Services } from '../services.ts'
import { type BackendCall, runBackend } from './http-backend.ts'
import { deleteRepo, requireManaged } from './lifecycle.ts'

type Call = Pick<BackendCall, 'path' | 'query'>

/** Answers either request of a push. A new name under the pusher's own account makes a repository. */
export async function receivePush(
  services: Services,
  request: Request,
  call: Call,
  names: { owner: string; repo: string },
  pusher: Actor,
): Promise<Response> {
  const { forge } = services
  const isNew = names.owner === pusher.username && !(await forge.findRepo(names.owner, names.repo))
  if (isNew && request.method !== 'POST') {
    checkNewRepo(names.repo, (await forge.listRepos(pusher, names.owner)).length)
    return advertiseNothing(request, call)
  }
  if (isNew) await forge.createRepo(pusher, names.repo)

  const repo = await openRepo(forge, names, pusher)
  requireRight(repo.right, 'write', pusher)
  await requireManaged(repo)
  if (request.method !== 'POST') return runBackend(request, { ...call, gitDir: repo.gitDir })

  await installHooks(repo, services.settings)
  await catchUp(services, repo)
  const mayPublish = hasRight(repo.right, 'admin') && !(await repo.contents.head())
  return runBackend(request, {
    ...call,
    gitDir: repo.gitDir,
    env: {
      REMOTE_USER: pusher.username,
      ORIEL_MAY_PUBLISH: mayPublish ? '1' : '',
      // The repository's settings may name another process, or one that has gone.
      ORIEL_REPORT_URL: reportUrlOf(repo, services.settings),
    },
    finish: isNew ? () => settleNewRepo(services, repo) : undefined,
  })
}

/** Asking what a repository holds does not make one, or `git push --dry-run` would. */
async function advertiseNothing(request: Request, call: Call): Promise<Response> {
  const gitDir = await mkdtemp(join(tmpdir(), 'oriel-empty-'))
  await initBare(gitDir)
  return runBackend(request, { ...call, gitDir, finish: () => rm(gitDir, { recursive: true }) })
}

/** A rejected first push leaves nothing behind. An accepted one settles the default branch. */
async function settleNewRepo(services: Services, repo: Repo): Promise<void> {
  const branch = (await repo.contents.head())?.branch
  if (branch) await git(repo.gitDir, ['symbolic-ref', 'HEAD', `refs/heads/${branch}`])
  else if (Object.keys(await repo.contents.refs()).length === 0) await deleteRepo(services, repo)
}
