import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { hasRight } from '../../../model/rights.ts'
import type { Actor } from '../../core/callers.ts'
import { git } from '../../lib/git.ts'
import type { Store } from '../../store/tables.ts'
import { catchUp } from '../deploy/catch-up.ts'
import { installHooks, reportUrlOf } from '../deploy/install-hooks.ts'
import { deleteRepo, openManaged } from '../deploy/lifecycle.ts'
import { checkNewRepo, initBare } from '../git/create.ts'
import { setDefaultBranch, whyNotDefaultBranch } from '../git/default-branch.ts'
import type { DeployDeps } from '../git/deps.ts'
import { hasData } from '../git/repo-records.ts'
import type { GitRepo, HashAlgorithm, RepoNames } from '../git/types.ts'
import { adaptAdvertisement } from './empty-advertisement.ts'
import { type BackendRequest, type GitEndpoint, runBackend } from './http-backend.ts'
import { linesIn } from './packets.ts'
import { peekAtBody } from './request-body.ts'

const CONFIG = [
  'http.receivepack=true',
  'receive.advertisePushOptions=true',
  'receive.maxInputSize=512m',
]
/** Enough for the first hash of a push, and what comes before it. */
const START_BYTES = 128

/** The ids of repositories that a running push created, and that no other push has used since. */
const provisionalRepos = new Set<string>()

/** Answers both requests of a push. Pushing to a new name of one's own creates a repository. */
export async function receivePush(
  deps: DeployDeps,
  request: Request,
  endpoint: GitEndpoint,
  names: RepoNames,
  pusher: Actor,
): Promise<Response> {
  const { forge } = deps
  const open = () => openManaged(forge, names, 'write', pusher)
  const isNew = names.owner === pusher.username && !(await forge.findRepo(names.owner, names.repo))
  if (isNew) checkNewRepo(names.repo, (await forge.listRepos(pusher, names.owner)).length)
  const known = isNew ? undefined : await open()

  const { start, whole } = await peekAtBody(request, START_BYTES)
  const push = { ...endpoint, body: whole, config: CONFIG }
  const algorithm = algorithmOf(start)
  if (!known && !algorithm) return answerAsEmpty(request, push)
  if (known && request.method !== 'POST') {
    const answer = await runBackend(request, { ...push, gitDir: known.gitDir })
    return adaptAdvertisement(request, answer, { offersSha256: false })
  }

  if (known) provisionalRepos.delete(known.id)
  else provisionalRepos.add((await forge.createRepo(pusher, names.repo, algorithm)).id)
  const repo = known ?? (await open())
  await installHooks(repo, deps.settings)
  await catchUp(deps, repo)
  const isFirst = !(await repo.contents.head())
  return runBackend(request, {
    ...push,
    gitDir: repo.gitDir,
    env: {
      REMOTE_USER: pusher.username,
      ORIEL_MAY_PUBLISH: isFirst && hasRight(repo.right, 'admin') ? '1' : '',
      // The URL in the hook's settings may be that of another process, or of one that has ended.
      ORIEL_REPORT_URL: reportUrlOf(repo, deps.settings),
    },
    finish: isFirst ? () => finishFirstPush(deps, repo) : undefined,
  })
}

/** Undefined if the request pushes nothing, like the probe that git sends before a large push. */
function algorithmOf(start: Buffer): HashAlgorithm | undefined {
  const [firstLine = ''] = linesIn(start)
  const [hash] = /[0-9a-f]{40,64}/.exec(firstLine) ?? []
  return hash ? (hash.length === 64 ? 'sha256' : 'sha1') : undefined
}

/** Answers from a throwaway repository, or `git push --dry-run` would create the real one. */
async function answerAsEmpty(request: Request, endpoint: Omit<BackendRequest, 'gitDir'>) {
  const gitDir = await mkdtemp(join(tmpdir(), 'oriel-empty-'))
  try {
    await initBare(gitDir)
    const answer = await runBackend(request, { ...endpoint, gitDir })
    return await adaptAdvertisement(request, answer, { offersSha256: true })
  } finally {
    await rm(gitDir, { recursive: true })
  }
}

/** An accepted first push sets the default branch. A rejected one deletes what it created. */
async function finishFirstPush(deps: DeployDeps, before: GitRepo): Promise<void> {
  try {
    const repo = await deps.forge.findRepo(before.owner, before.name)
    if (!repo) return
    const branch = (await repo.contents.head())?.branch
    if (branch && !(await whyNotDefaultBranch(repo, branch))) await setDefaultBranch(repo, branch)
    if (!branch && (await isUnused(deps.store, repo)) && provisionalRepos.has(repo.id))
      await deleteRepo(deps, repo)
  } finally {
    provisionalRepos.delete(before.id)
  }
}

/** The owner may have begun to set the repository up, or pushed a ref that is not served. */
async function isUnused(store: Store, { id, gitDir }: GitRepo): Promise<boolean> {
  return !(await hasData(store, id)) && !(await git(gitDir, ['for-each-ref', '--count=1']))
}
