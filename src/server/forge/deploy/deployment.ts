import type { Head } from '../../../api/contract/repos.ts'
import { resourcePath } from '../../../model/address.ts'
import { notify } from '../../apps/inbox/notify.ts'
import { publishApp } from '../../apps/publishing/publish.ts'
import { isWithdrawn, setWithdrawn } from '../../apps/publishing/withdrawal.ts'
import type { Deps } from '../../core/deps.ts'
import { log } from '../../lib/log.ts'
import type { Store } from '../../store/tables.ts'
import { descendsFrom } from '../git/history.ts'
import type { GitRepo } from '../git/types.ts'
import { deployedKey, progressOf, removeDeployedApp, saveProgress } from './deployed-app.ts'
import { findDescriptor } from './hook/descriptor.ts'

/** Makes the catalog match the default branch, and repeats if that has moved in the meantime. */
export async function deployHead(
  deps: Deps<'store' | 'changes' | 'hooks' | 'settings'>,
  reopen: () => Promise<GitRepo | undefined>,
): Promise<void> {
  const { store } = deps
  let done: { source: string | null; branch: string | null } | undefined
  for (let repo = await reopen(); repo; repo = await reopen()) {
    done ??= await progressOf(store, repo.id)
    const head = repo.isPublic ? await repo.contents.head() : null
    const current = { source: head?.commit ?? null, branch: head?.branch ?? null }
    if (current.source === done?.source) {
      if (current.branch !== done.branch)
        await saveProgress(store, repo.id, { branch: current.branch })
      return
    }
    await saveProgress(store, repo.id, { ...current, report: await deploy(deps, repo, head) })
    done = current
  }
}

/** Returns the outcome as text for whoever pushed. */
async function deploy(
  deps: Deps<'store' | 'changes' | 'hooks' | 'settings'>,
  repo: GitRepo,
  head: Head | null,
): Promise<string> {
  const { store, settings } = deps
  const found =
    head && (await findDescriptor(repo.contents, head.commit, settings.origin, settings.products))
  if (!found) return removeOrWithdraw(deps, repo, head)
  const { app, file, findings } = found
  if (!app) return refuse(deps, repo, `${file} is invalid.\n${findings}`)
  const appKey = app.key.toLowerCase()
  await store
    .insertInto('appKeys')
    .values({ key: appKey, publisherId: repo.ownerId })
    .onConflict((conflict) => conflict.doNothing())
    .execute()
  const refusal = await whyKeyIsTaken(store, repo, appKey)
  if (refusal) return refuse(deps, repo, refusal)

  if ((await deployedKey(store, repo.id)) !== appKey) await removeOrWithdraw(deps, repo, head)
  // The key is saved before publishing, so that a crash never leaves an app with no repository.
  await saveProgress(store, repo.id, { appKey })
  await publishApp(deps, app, { id: repo.ownerId, username: repo.owner, isOperator: false })
  const outcome = `${app.name} is deployed: ${settings.origin}/-/apps/${app.key}`
  return findings ? `${findings}\n${outcome}` : outcome
}

/**
 * Ends the deployed app, which `head` does not describe. Only a new commit on top of the deployed
 * one, on the same branch, removes it. Otherwise it is just withdrawn: an older or a private
 * repository may be a restored copy, and another default branch may have been chosen by mistake.
 */
async function removeOrWithdraw(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  repo: GitRepo,
  head: Head | null,
): Promise<string> {
  const { store } = deps
  const { appKey, source, branch } = (await progressOf(store, repo.id)) ?? {}
  if (!appKey || (await isWithdrawn(store, appKey))) return ''
  // No branch is recorded for a detached HEAD, or before the first sweep after an upgrade.
  const isSameBranch = head && (!branch || head.branch === branch)
  if (isSameBranch && source && (await descendsFrom(repo.gitDir, head.commit, source))) {
    await removeDeployedApp(deps, repo.id)
    return `The app "${appKey}" is removed.`
  }
  await setWithdrawn(deps, appKey, true)
  const cause = repo.isPublic ? 'its default branch does not describe it' : 'it is private'
  const outcome = `The app "${appKey}" is withdrawn from ${repo.fullName}, because ${cause}. It keeps its installations until it is deployed again.`
  log.warn({ repo: repo.fullName, app: appKey }, outcome)
  return outcome
}

async function whyKeyIsTaken(
  store: Store,
  repo: GitRepo,
  key: string,
): Promise<string | undefined> {
  const holder = await store
    .selectFrom('appKeys')
    .leftJoin('repoProgress', 'repoProgress.appKey', 'appKeys.key')
    .leftJoin('repos', 'repos.id', 'repoProgress.repoId')
    .select(['publisherId', 'repoId', 'lastName', 'missingSince'])
    .where('key', '=', key)
    .executeTakeFirstOrThrow()
  // The operator is no exception, since the operator's fork must not replace the original app.
  if (holder.publisherId !== repo.ownerId)
    return `The key "${key}" belongs to another publisher. Give your app a key of its own.`
  if (!holder.repoId || holder.repoId === repo.id) return undefined
  const taken = `The key "${key}" is already deployed from ${holder.lastName ?? 'another repository'}`
  return holder.missingSince
    ? `${taken}, which is missing. The operator can restore that, or give it up with "oriel prune".`
    : `${taken}.`
}

async function refuse(deps: Deps<'store' | 'changes'>, repo: GitRepo, reason: string) {
  // The last valid version keeps running, and is listed again if it had been withdrawn.
  const key = await deployedKey(deps.store, repo.id)
  if (key) await setWithdrawn(deps, key, false)
  await notify(deps, repo.ownerId, {
    title: `Nothing was deployed from ${repo.fullName}`,
    body: reason,
    link: resourcePath({ kind: 'repo', owner: repo.owner, name: repo.name }),
    stream: `deploy ${repo.id}`,
  })
  return `warning: nothing was deployed. ${reason}`
}
