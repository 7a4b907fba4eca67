import { resourcePath } from '../../model/address.ts'
import { publishApp, removeApp } from '../apps/catalog.ts'
import type { Repo } from '../forge/forge.ts'
import { ignoreNotFound } from '../http/problem.ts'
import { notify } from '../inbox/notify.ts'
import type { Services } from '../services.ts'
import type { Store, Tables } from '../store/tables.ts'
import { findDescriptor } from './descriptor.ts'

export function progressOf(store: Store, repoId: string) {
  return store
    .selectFrom('repoProgress')
    .selectAll()
    .where('repoId', '=', repoId)
    .executeTakeFirst()
}

export async function deployedKey(store: Store, repoId: string): Promise<string | null> {
  return (await progressOf(store, repoId))?.appKey ?? null
}

async function record(store: Store, repoId: string, fields: Partial<Tables['repoProgress']>) {
  await store.updateTable('repoProgress').set(fields).where('repoId', '=', repoId).execute()
}

/** Makes the catalog match the default branch. It looks again afterwards, as others may be at it. */
export async function deployHead(
  services: Services,
  lookAtRepo: () => Promise<Repo | undefined>,
): Promise<void> {
  const { store } = services
  let done: string | null | undefined
  for (let repo = await lookAtRepo(); repo; repo = await lookAtRepo()) {
    if (done === undefined) done = (await progressOf(store, repo.id))?.source
    const source = (repo.isPublic && (await repo.contents.head())?.commit) || null
    if (source === done) return
    await record(store, repo.id, { source, report: await deploy(services, repo, source) })
    done = source
  }
}

/** Gives the outcome in words. */
async function deploy(services: Services, repo: Repo, commit: string | null): Promise<string> {
  const { store, settings } = services
  const found = commit && (await findDescriptor(repo.contents, commit, settings.origin))
  if (!found) {
    const removed = await withdraw(services, repo.id)
    return removed ? `The app "${removed}" is removed.` : ''
  }
  const { app, file, findings } = found
  if (!app) return refuse(services, repo, `${file} is invalid.\n${findings}`)
  const appKey = app.key.toLowerCase()
  await store
    .insertInto('appKeys')
    .values({ key: appKey, publisherId: repo.ownerId })
    .onConflict((conflict) => conflict.doNothing())
    .execute()
  const obstacle = await obstacleTo(store, repo, appKey)
  if (obstacle) return refuse(services, repo, obstacle)

  if ((await deployedKey(store, repo.id)) !== appKey) await withdraw(services, repo.id)
  // Recorded first, so that no crash leaves an app that no repository answers for.
  await record(store, repo.id, { appKey })
  await publishApp(services, app, { id: repo.ownerId, username: repo.owner, isOperator: false })
  const outcome = `${app.name} is deployed: ${settings.origin}/-/apps/${app.key}`
  return findings ? `${findings}\n${outcome}` : outcome
}

async function obstacleTo(store: Store, repo: Repo, key: string): Promise<string | undefined> {
  const holder = await store
    .selectFrom('appKeys')
    .leftJoin('repoProgress', 'repoProgress.appKey', 'appKeys.key')
    .leftJoin('repos', 'repos.id', 'repoProgress.repoId')
    .select(['publisherId', 'repoId', 'fullName'])
    .where('key', '=', key)
    .executeTakeFirstOrThrow()
  // This holds for the operator too, whose fork must not replace the original.
  if (holder.publisherId !== repo.ownerId)
    return `The key "${key}" belongs to another publisher. Give your app a key of its own.`
  if (holder.repoId && holder.repoId !== repo.id)
    return `The key "${key}" is already deployed from ${holder.fullName ?? 'another repository'}.`
  return undefined
}

async function refuse(services: Services, repo: Repo, reason: string): Promise<string> {
  await notify(services, repo.ownerId, {
    title: `Nothing was deployed from ${repo.fullName}`,
    body: reason,
    link: resourcePath({ kind: 'repo', owner: repo.owner, name: repo.name }),
    stream: `deploy ${repo.id}`,
  })
  return `warning: nothing was deployed. ${reason}`
}

/** Removes the app that a repository deployed, if any, and gives its key. */
export async function withdraw(services: Services, repoId: string): Promise<string | undefined> {
  const { store } = services
  const key = await deployedKey(store, repoId)
  if (!key) return undefined
  const publisher = await store
    .selectFrom('appKeys')
    .innerJoin('users', 'users.id', 'appKeys.publisherId')
    .select(['users.id', 'username'])
    .where('key', '=', key)
    .executeTakeFirstOrThrow()
  await removeApp(services, key, { ...publisher, isOperator: false }).catch(ignoreNotFound)
  await record(store, repoId, { appKey: null })
  return key
}
