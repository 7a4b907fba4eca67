import { z } from 'zod'
import { Commit } from '../../../api/contract/repos.ts'
import { isConnectApp } from '../../../model/connect-app.ts'
import { resourceNamed } from '../../../model/resource.ts'
import { isAmongTargets } from '../../apps/installations/app-access.ts'
import { findInstallationById } from '../../apps/installations/running.ts'
import type { Deps } from '../../core/deps.ts'
import type { Repo } from '../../core/forge.ts'
import type { Delivery, DeliveryRequest } from '../../core/hooks.ts'
import { appOf, type Connection, findByClientKey, findLatest, targetOf } from './connections.ts'
import { lifecycleBody, UNINSTALLED } from './lifecycle.ts'
import { toAccount, toCommits, toRepository } from './rest/shapes.ts'
import { signPost } from './sign.ts'

/** Bitbucket lists this many commits for each ref. */
const MAX_COMMITS = 5

const ForgeData = z.record(z.string(), z.unknown())

/** The data of Oriel's own `repo:push`. An embedding product may send that event in any shape. */
const Push = z.object({
  pusher: z.string().nullable(),
  changes: z.array(
    z.object({
      type: z.string(),
      name: z.string(),
      from: z.string().nullable(),
      to: z.string().nullable(),
      commits: z.array(Commit),
    }),
  ),
})

/** A delivery as Bitbucket sends it, if it is for a Connect app. */
export async function buildDelivery(
  deps: Deps<'store' | 'forge' | 'settings'>,
  delivery: Delivery,
): Promise<DeliveryRequest | undefined> {
  const { store, settings } = deps
  const { event, url, installationId } = delivery
  const isUninstall = event === UNINSTALLED
  const connection = await (isUninstall
    ? findByClientKey(store, String(ForgeData.parse(delivery.data).clientKey))
    : findLatest(store, installationId))
  if (!connection) return undefined
  const app = (await findInstallationById(store, installationId))?.app ?? appOf(connection)
  if (isUninstall) {
    const body = lifecycleBody(event, connection, settings.origin)
    // A refusal is final, since atlassian-connect-express has no route for this event by default.
    return { ...(await signPost({ connection, app }, url, body)), isRefusalFinal: true }
  }
  if (!isConnectApp(app)) return undefined

  const body = { event, data: await dataOf(deps, connection, delivery) }
  const request = await signPost({ connection, app }, url, body)
  const headers = { ...request.headers, 'x-event-key': event, 'x-request-uuid': delivery.id }
  return { ...request, headers }
}

async function dataOf(
  { forge, settings }: Deps<'forge' | 'settings'>,
  connection: Connection,
  delivery: Delivery,
) {
  const { event } = delivery
  const data = ForgeData.parse(delivery.data)
  const resource = resourceNamed(delivery.resource)
  if (resource.kind === 'profile') return data
  const named = await forge.findRepo(resource.owner, resource.name)
  // Since the event, another repository may have taken the name.
  const repo = named && isAmongTargets([targetOf(connection)], named) ? named : undefined
  if (!repo) return { repository: { type: 'repository', full_name: delivery.resource }, ...data }

  const repository = await toRepository(repo, settings.origin)
  const push = event === 'repo:push' ? Push.safeParse(data).data : undefined
  if (!push) return { ...data, repository }
  const pusher = push.pusher ? await forge.findUser(push.pusher) : undefined
  const changes = []
  for (const change of push.changes) changes.push(await toChange(repo, change, settings.origin))
  return {
    actor: pusher ? toAccount(pusher, settings.origin) : null,
    repository,
    push: { changes },
  }
}

async function toChange(
  repo: Repo,
  { type, name, from, to, commits }: z.infer<typeof Push>['changes'][number],
  origin: string,
) {
  const listed = await toCommits(repo, commits.slice(0, MAX_COMMITS), origin)
  const refAt = (hash: string | null) =>
    hash && {
      type,
      name,
      target: listed.find((commit) => commit.hash === hash) ?? { type: 'commit', hash },
    }
  return {
    old: refAt(from),
    new: refAt(to),
    created: !from && Boolean(to),
    closed: !to,
    commits: listed,
    truncated: commits.length > MAX_COMMITS,
  }
}
