import type { Head } from '../../../api/contract/repos.ts'
import { resourcePath } from '../../../model/address.ts'
import type { App } from '../../../model/app.ts'
import { isPassing, messageOf, OrielError } from '../../../model/error.ts'
import { describeSuperseded, describeWaiting } from '../../../model/registration.ts'
import { refuseIfBlocked } from '../../apps/catalog/keys.ts'
import { notify } from '../../apps/inbox/notify.ts'
import { requireMayPublish } from '../../apps/publishing/gate.ts'
import { publishApp } from '../../apps/publishing/publish.ts'
import { isWithdrawn, setWithdrawn } from '../../apps/publishing/withdrawal.ts'
import type { Deps } from '../../core/deps.ts'
import type { Repo } from '../../core/forge.ts'
import { toActor } from '../../core/identify.ts'
import { log } from '../../lib/log.ts'
import { REFUSED_DEPLOY } from '../../store/tables/repos.ts'
import type { Store } from '../../store/tables.ts'
import { deployedKey, progressOf, removeAsPublisher, saveProgress } from './deployed-app.ts'
import { findDescriptor } from './hook/descriptor.ts'

/** Makes the catalog match the default branch, and repeats if that has moved in the meantime. */
export async function deployHead(
  deps: Deps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
  reopen: () => Promise<Repo | undefined>,
  pusher?: string,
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
    await saveProgress(store, repo.id, {
      ...current,
      report: await deploy(deps, repo, head, pusher),
    })
    done = current
  }
}

/** Returns the outcome as text for whoever pushed. */
async function deploy(
  deps: Deps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
  repo: Repo,
  head: Head | null,
  pusher?: string,
): Promise<string> {
  const { settings } = deps
  const found =
    head && (await findDescriptor(repo.contents, head.commit, settings.origin, settings.products))
  if (!head || !found) return removeOrWithdraw(deps, repo, head)
  const { app, file, findings } = found
  if (!app) return refuse(deps, repo, `${file} is invalid.\n${findings}`)
  try {
    const outcome = await publishFrom(deps, repo, head, app, pusher)
    return findings ? `${findings}\n${outcome}` : outcome
  } catch (error) {
    if (isPassing(error)) throw error
    return refuse(deps, repo, messageOf(error))
  }
}

/** Publishes in the name of the repository's owner, whoever has pushed. Throws if it is refused. */
async function publishFrom(
  deps: Deps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
  repo: Repo,
  head: Head,
  app: App,
  pushedBy?: string,
): Promise<string> {
  const { store, settings } = deps
  const owner = await toActor(deps, { id: repo.ownerId, username: repo.owner })
  const appKey = app.key.toLowerCase()
  await requireMayPublish(store, owner)
  await claimKeyFor(store, repo, appKey)

  if ((await deployedKey(store, repo.id)) !== appKey) await removeOrWithdraw(deps, repo, head)
  // The key is saved before publishing, so that a crash never leaves an app with no repository.
  await saveProgress(store, repo.id, { appKey })
  const { isWaiting, previous, superseded } = await publishApp(deps, app, owner, { pushedBy })
  // The approved version runs in the meantime, and is listed again if it had been withdrawn.
  if (isWaiting) await setWithdrawn(deps, appKey, false)
  const outcome = isWaiting
    ? `${describeWaiting(app, previous)}. ${repo.owner} is told of the decision in the inbox.`
    : `${app.name} is deployed: ${settings.origin}/-/apps/${app.key}`
  return superseded ? `${outcome}\n${describeSuperseded(superseded)}` : outcome
}

async function claimKeyFor(store: Store, repo: Repo, key: string): Promise<void> {
  await store
    .insertInto('appKeys')
    .values({ key, publisherId: repo.ownerId })
    .onConflict((conflict) => conflict.doNothing())
    .execute()
  const refusal = await whyKeyIsTaken(store, repo, key)
  if (refusal) throw new OrielError('forbidden', refusal)
  await refuseIfBlocked(store, key)
}

/**
 * Ends the deployed app, which `head` does not describe. Only a new commit on top of the deployed
 * one, on the same branch, removes it. Otherwise it is just withdrawn: an older or a private
 * repository may be a restored copy, and another default branch may have been chosen by mistake.
 */
async function removeOrWithdraw(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  repo: Repo,
  head: Head | null,
): Promise<string> {
  const { store } = deps
  const { appKey, source, branch } = (await progressOf(store, repo.id)) ?? {}
  if (!appKey || (await isWithdrawn(store, appKey))) return ''
  // No branch is recorded for a detached HEAD, or before the first sweep after an upgrade.
  const isSameBranch = head && (!branch || head.branch === branch)
  if (isSameBranch && source && (await repo.contents.descendsFrom(head.commit, source)))
    return removeAsPublisher(deps, repo.id)
  await setWithdrawn(deps, appKey, true)
  const cause = repo.isPublic ? 'its default branch does not describe it' : 'it is private'
  const outcome = `The app "${appKey}" is withdrawn from ${repo.fullName}, because ${cause}. It keeps its installations until it is deployed again.`
  log.warn({ repo: repo.fullName, app: appKey }, outcome)
  return outcome
}

async function whyKeyIsTaken(store: Store, repo: Repo, key: string): Promise<string | undefined> {
  const holder = await store
    .selectFrom('appKeys')
    .leftJoin('repoProgress', 'repoProgress.appKey', 'appKeys.key')
    .leftJoin('repos', 'repos.id', 'repoProgress.repoId')
    .select(['publisherId', 'repoId', 'lastName', 'missingSince'])
    .where('key', '=', key)
    .executeTakeFirstOrThrow()
  if (holder.publisherId !== repo.ownerId && holder.repoId === repo.id)
    return `The key "${key}" belongs to another publisher, this repository’s former owner. An operator can hand it to ${repo.owner} with “Change publisher”, which keeps its installations.`
  // The operator is no exception, since the operator's fork must not replace the original app.
  if (holder.publisherId !== repo.ownerId)
    return `The key "${key}" belongs to another publisher. Give your app a key of its own.`
  if (!holder.repoId || holder.repoId === repo.id) return undefined
  const taken = `The key "${key}" is already deployed from ${holder.lastName ?? 'another repository'}`
  return holder.missingSince
    ? `${taken}, which is missing. The operator can restore that, or give it up with "oriel prune".`
    : `${taken}.`
}

async function refuse(deps: Deps<'store' | 'changes'>, repo: Repo, reason: string) {
  // The last valid version keeps running, and is listed again if it had been withdrawn.
  const key = await deployedKey(deps.store, repo.id)
  if (key) await setWithdrawn(deps, key, false)
  await notifyOfRefusal(deps, repo.ownerId, repo, reason)
  return REFUSED_DEPLOY + reason
}

export const notifyOfRefusal = (
  deps: Deps<'store' | 'changes'>,
  userId: string,
  repo: Repo,
  reason: string,
) =>
  notify(deps, userId, {
    title: `Nothing was deployed from ${repo.fullName}`,
    body: reason,
    link: resourcePath({ kind: 'repo', owner: repo.owner, name: repo.name }),
    stream: `deploy ${repo.id}`,
  })
