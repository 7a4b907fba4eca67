import { createHmac, timingSafeEqual } from 'node:crypto'
import type { Context } from 'hono'
import { z } from 'zod'
import { OrielError } from '../../../model/error.ts'
import type { Repo } from '../../core/forge.ts'
import { parseInput } from '../../core/router.ts'
import { progressOf } from '../../forge/deploy/deployed-app.ts'
import { notifyOfRefusal } from '../../forge/deploy/deployment.ts'
import { describeChange, pushEvent } from '../../forge/deploy/pushes.ts'
import { BRANCHES } from '../../forge/git/refs.ts'
import { fromNow } from '../../lib/time.ts'
import { topics } from '../../store/changes.ts'
import { readMetadata, writeMetadata } from '../../store/metadata.ts'
import { REFUSED_DEPLOY } from '../../store/tables/repos.ts'
import type { GiteaApi } from './api/client.ts'
import { GiteaRepo } from './api/shapes.ts'
import { catchUp, type DeployDeps, deployFrom } from './deploy.ts'
import { fullNameOf, repoIdOf } from './forge/records.ts'

/** Gitea reports a deleted tag as a push too, but a deleted branch only as `delete`. */
export const WEBHOOK_EVENTS = ['push', 'delete', 'repository']
/** The event that `oriel gitea check` sends. It is answered with the time of the last real one. */
export const CHECK_EVENT = 'oriel-check'

const Hash = z
  .string()
  .regex(/^[0-9a-f]{40,64}$/)
  .transform((hash) => (/^0+$/.test(hash) ? null : hash))

const Event = z.object({ repository: GiteaRepo, sender: z.object({ login: z.string() }) })
const Push = z.object({ ref: z.string(), before: Hash, after: Hash })
const Deletion = z.object({ ref: z.string(), ref_type: z.string() })

export const signWebhook = (secret: string, body: string | Uint8Array) =>
  createHmac('sha256', secret).update(body).digest('hex')

/** Handles the deliveries of Gitea's system webhook. `remembering` is told what is out of date. */
export function receiveWebhook(deps: DeployDeps, secret: string, remembering: GiteaApi) {
  const { store, forge } = deps

  async function announce(repo: Repo, pusher: string, push: z.infer<typeof Push>) {
    const changes = [await describeChange(repo.contents, push.ref, push.before, push.after)]
    const event = pushEvent(repo, pusher, { changes, truncated: false })
    await store.transaction().execute((transaction) => deps.hooks.onEvent(transaction, event))
    deps.changes.publish(topics.target({ kind: 'repo', id: repo.id }))
  }

  /** The push has ended by now, and nobody reads an organisation's inbox. */
  async function tellOfRefusal(repo: Repo, pusherName: string, commit: string) {
    const { source, report = '' } = (await progressOf(store, repo.id)) ?? {}
    if (source !== commit || !report.startsWith(REFUSED_DEPLOY)) return
    const pusher = await forge.findUser(pusherName)
    if (pusher && pusher.id !== repo.ownerId)
      await notifyOfRefusal(deps, pusher.id, repo, report.slice(REFUSED_DEPLOY.length))
  }

  async function handlePush(repo: Repo, pusher: string, push: z.infer<typeof Push>) {
    await announce(repo, pusher, push)
    await deployFrom(deps, repo.id, pusher)
    if (push.after) await tellOfRefusal(repo, pusher, push.after)
  }

  return async (c: Context): Promise<Response> => {
    const body = Buffer.from(await c.req.arrayBuffer())
    requireSignature(signWebhook(secret, body), c.req.header('x-gitea-signature'))
    const name = c.req.header('x-gitea-event') ?? ''
    if (name === CHECK_EVENT)
      return c.json({ lastDelivery: (await readMetadata(store, 'giteaDelivery')) ?? null })
    if (!WEBHOOK_EVENTS.includes(name)) return c.body(null, 204)

    const payload = parseJson(body)
    const { repository, sender } = parseInput(Event, payload)
    const id = repoIdOf(repository)
    await writeMetadata(store, 'giteaDelivery', fromNow())
    remembering.forget(`/repos/${fullNameOf(repository)}`)

    const push = pushIn(name, payload)
    const repo = push && (await forge.findRepoById(id))
    if (push && repo) await handlePush(repo, sender.login, push)
    else await catchUp(deps, id)
    return c.body(null, 204)
  }
}

function requireSignature(expected: string, given = ''): void {
  const [a, b] = [Buffer.from(expected), Buffer.from(given)]
  if (a.length === b.length && timingSafeEqual(a, b)) return
  throw new OrielError('unauthenticated', 'The webhook’s signature is wrong.')
}

function parseJson(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString())
  } catch {
    throw new OrielError('invalid-argument', 'The webhook’s content type must be JSON.')
  }
}

function pushIn(event: string, payload: unknown): z.infer<typeof Push> | undefined {
  if (event === 'push') return parseInput(Push, payload)
  const deleted = event === 'delete' ? parseInput(Deletion, payload) : undefined
  // Gitea does not say which commit the branch had.
  return deleted?.ref_type === 'branch'
    ? { ref: BRANCHES + deleted.ref, before: null, after: null }
    : undefined
}
