import { randomUUID } from 'node:crypto'
import type { Progress } from '../../api/contract/packages.ts'
import type { App } from '../../model/app.ts'
import { OrielError } from '../../model/error.ts'
import { MAX_APPS_PER_TARGET } from '../../model/limits.ts'
import { SLUG } from '../../model/slug.ts'
import { incompatibilityOf } from '../../model/target.ts'
import type { Actor } from '../callers.ts'
import { describeFailure } from '../http/problem.ts'
import { mustHold } from '../installations/held-updates.ts'
import { logFailure } from '../log.ts'
import type { Services } from '../services.ts'
import type { Depot, Slot } from './depot.ts'
import { getHosted, type Hosted, listHosted } from './hosted.ts'
import { newSite, requireAppsDomain } from './origins.ts'
import { takePackage } from './pipeline.ts'
import { parseSource, type Source } from './sources/source.ts'
import { activate, tellOwner } from './versions.ts'

const PROGRESS_EVERY_MS = 250
/** Written before the work begins, so that it is there if nothing else is ever written. */
const INTERRUPTED = 'The server stopped before it had finished.'

export interface Request {
  actor: Actor
  slug: string
  /** The default is the stable release of that name, and for an update the last source. */
  source?: string
  /** Whether the user agrees beforehand to whatever the package asks for. */
  isAccepted: boolean
}

/** An install or update that has begun. `done` rejects with the cause of a failure. */
export interface Job {
  hosted: Hosted
  done: Promise<void>
}

export function createInstaller(
  services: Services<'store' | 'changes' | 'outbound' | 'settings'>,
  depot: Depot,
) {
  const { store, settings } = services

  async function install(request: Request): Promise<Job> {
    const { actor, slug } = request
    checkSlug(slug)
    const source = parseSource(request.source ?? `registry://${slug}/stable`, actor)
    const present = await listHosted(store, actor.id)
    if (present.length >= MAX_APPS_PER_TARGET) {
      const message = `You have reached the limit of ${MAX_APPS_PER_TARGET} packages. Remove one first.`
      throw new OrielError('not-installable', message)
    }
    const isRetry = present.some((each) => each.slug === slug && each.state === 'errored')
    if (isRetry) return update({ ...request, source: source.url.href })

    return begin(request, source, async (pendingId) => {
      const row = { id: randomUUID(), ownerId: actor.id, slug, site: newSite(slug), pendingId }
      const added = await store
        .insertInto('hostedApps')
        .values({ ...row, source: source.url.href, failure: INTERRUPTED })
        .onConflict((conflict) => conflict.columns(['ownerId', 'slug']).doNothing())
        .returning('id')
        .executeTakeFirst()
      if (!added)
        throw new OrielError('conflict', `You already have an app installed as "${slug}".`)
    })
  }

  async function update(request: Request): Promise<Job> {
    const { actor, slug } = request
    checkSlug(slug)
    const hosted = await getHosted(store, actor.id, slug)
    const source = parseSource(request.source ?? hosted.source, actor)
    return begin(request, source, async (pendingId) => {
      const { numUpdatedRows } = await store
        .updateTable('hostedApps')
        .set({ pendingId, failure: INTERRUPTED })
        .where('id', '=', hosted.id)
        .where('pendingId', 'is', null)
        .executeTakeFirst()
      if (!numUpdatedRows)
        throw new OrielError('conflict', `"${slug}" is being installed right now.`)
    })
  }

  function begin(request: Request, source: Source, claim: (id: string) => Promise<void>) {
    requireAppsDomain(settings)
    return new Promise<Job>((resolve, reject) => {
      const done = depot.withSlot(source.url.href, async (slot) => {
        await claim(slot.id)
        const hosted = await getHosted(store, request.actor.id, request.slug)
        resolve({ hosted, done })
        tellOwner(services.changes, hosted)
        await complete(hosted, slot, source, request).catch((error) => fail(slot, error))
      })
      done.catch(reject)
    })
  }

  async function complete(hosted: Hosted, slot: Slot, source: Source, request: Request) {
    const onProgress = reportTo(hosted, slot)
    const read = await takePackage(services, slot, { source, onProgress })
    const app: App = { ...read.app, key: hosted.slug }
    const incompatibility = incompatibilityOf(app)
    if (incompatibility) throw new OrielError('not-installable', incompatibility)
    await store
      .updateTable('packages')
      .set({ descriptor: JSON.stringify(app), hasServices: app.services?.length ? 1 : 0 })
      .where('id', '=', slot.id)
      .execute()

    const isHeld = !request.isAccepted && mustHold('user', hosted.app, app)
    const version = { id: slot.id, app, source: source.url.href }
    await activate(services, request.actor, hosted, version, { from: 'pendingId', isHeld })
    await depot.dropUnused([hosted.runningId, hosted.heldId])
  }

  async function fail({ id, signal }: Slot, error: Error): Promise<never> {
    if (signal.aborted) throw new OrielError('unavailable', INTERRUPTED)
    const { code, message, details } = describeFailure(error)
    await store
      .updateTable('hostedApps')
      .set({ failure: message })
      .where('pendingId', '=', id)
      .execute()
    throw new OrielError(code, message, details)
  }

  function reportTo(hosted: Hosted, { id }: Slot) {
    let last = { step: '', at: 0 }
    return (progress: Progress) => {
      if (progress.step === last.step && Date.now() - last.at < PROGRESS_EVERY_MS) return
      last = { step: progress.step, at: Date.now() }
      store
        .updateTable('packages')
        .set({ progress: JSON.stringify(progress) })
        .where('id', '=', id)
        .execute()
        .then(() => tellOwner(services.changes, hosted), logFailure)
    }
  }

  return { install, update }
}

export type Installer = ReturnType<typeof createInstaller>

function checkSlug(slug: string): void {
  if (SLUG.test(slug)) return
  throw new OrielError(
    'invalid-argument',
    'A slug is up to 50 lower-case letters, digits and hyphens, and does not start with a hyphen.',
  )
}
