import { randomUUID } from 'node:crypto'
import type { Progress } from '../../../api/contract/packages.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { MAX_APPS_PER_TARGET } from '../../../model/limits.ts'
import { SLUG } from '../../../model/slug.ts'
import { incompatibilityOf } from '../../../model/target.ts'
import { mustHold } from '../../apps/installations/held-updates.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { describeFailure } from '../../core/problem.ts'
import { logFailure } from '../../lib/log.ts'
import type { PackageLease, PackageStore } from '../records/package-store.ts'
import {
  getUserPackage,
  listUserPackages,
  refreshOwnersPages,
  type UserPackage,
} from '../records/user-packages.ts'
import { type PackageSource, parseSource } from '../sources/source.ts'
import { newSite, requireAppsDomain } from '../urls/origins.ts'
import { fetchPackage } from './pipeline.ts'
import { activate } from './versions.ts'
import { requireVetted } from './vetting.ts'

const PROGRESS_EVERY_MS = 250
/** Stored as the failure before the work begins, so that it remains if the server is killed. */
const INTERRUPTED = 'The server stopped before it had finished.'

interface InstallRequest {
  actor: Actor
  slug: string
  /** An install defaults to the slug's stable release, and an update to the previous source. */
  source?: string
  /** Whether the user agrees beforehand to whatever the package asks for. */
  isAccepted: boolean
}

/** An install or update that has begun. `done` rejects with the cause of a failure. */
export interface InstallJob {
  pkg: UserPackage
  done: Promise<void>
}

export function createInstaller(
  deps: Deps<'store' | 'changes' | 'outbound' | 'settings'>,
  packageStore: PackageStore,
) {
  const { store, settings } = deps

  async function install(request: InstallRequest): Promise<InstallJob> {
    const { actor, slug } = request
    checkSlug(slug)
    const source = parseSource(request.source ?? `registry://${slug}/stable`, actor)
    const existing = await listUserPackages(store, actor.id)
    if (existing.length >= MAX_APPS_PER_TARGET) {
      const message = `You have reached the limit of ${MAX_APPS_PER_TARGET} packages. Remove one first.`
      throw new OrielError('not-installable', message)
    }
    const isRetry = existing.some((each) => each.slug === slug && each.state === 'errored')
    if (isRetry) return update({ ...request, source: source.url.href })
    await requireVetted(store, actor, { slug }, source.url.href)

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

  async function update(request: InstallRequest): Promise<InstallJob> {
    const { actor, slug } = request
    checkSlug(slug)
    const pkg = await getUserPackage(store, actor.id, slug)
    const source = parseSource(request.source ?? pkg.source, actor)
    await requireVetted(store, actor, pkg, source.url.href)
    return begin(request, source, async (pendingId) => {
      const { numUpdatedRows } = await store
        .updateTable('hostedApps')
        .set({ pendingId, failure: INTERRUPTED })
        .where('id', '=', pkg.id)
        .where('pendingId', 'is', null)
        .executeTakeFirst()
      if (!numUpdatedRows)
        throw new OrielError('conflict', `"${slug}" is being installed right now.`)
    })
  }

  /** Resolves once `claim` has marked the user package as pending. The work then continues. */
  function begin(
    request: InstallRequest,
    source: PackageSource,
    claim: (id: string) => Promise<void>,
  ) {
    requireAppsDomain(settings)
    return new Promise<InstallJob>((resolve, reject) => {
      const done = packageStore.withNewPackage(source.url.href, async (lease) => {
        await claim(lease.id)
        const pkg = await getUserPackage(store, request.actor.id, request.slug)
        resolve({ pkg, done })
        refreshOwnersPages(deps.changes, pkg)
        await complete(pkg, lease, source, request).catch((error) => fail(lease, error))
      })
      done.catch(reject)
    })
  }

  async function complete(
    pkg: UserPackage,
    lease: PackageLease,
    source: PackageSource,
    request: InstallRequest,
  ) {
    const onProgress = progressReporter(pkg, lease)
    const unpacked = await fetchPackage(deps, lease, { source, onProgress })
    const app: App = { ...unpacked.app, key: pkg.slug }
    const incompatibility = incompatibilityOf(app)
    if (incompatibility) throw new OrielError('not-installable', incompatibility)
    await store
      .updateTable('packages')
      .set({ descriptor: JSON.stringify(app), hasServices: app.services?.length ? 1 : 0 })
      .where('id', '=', lease.id)
      .execute()

    const isHeld = !request.isAccepted && mustHold('user', pkg.app, app)
    const version = { id: lease.id, app, source: source.url.href }
    await activate(deps, request.actor, pkg, version, { from: 'pendingId', isHeld })
    await packageStore.dropUnused([pkg.runningId, pkg.heldId])
  }

  async function fail({ id, signal }: PackageLease, error: Error): Promise<never> {
    if (signal.aborted) throw new OrielError('unavailable', INTERRUPTED)
    const { code, message, details } = describeFailure(error)
    await store
      .updateTable('hostedApps')
      .set({ failure: message })
      .where('pendingId', '=', id)
      .execute()
    throw new OrielError(code, message, details)
  }

  function progressReporter(pkg: UserPackage, { id }: PackageLease) {
    let last = { step: '', at: 0 }
    return (progress: Progress) => {
      if (progress.step === last.step && Date.now() - last.at < PROGRESS_EVERY_MS) return
      last = { step: progress.step, at: Date.now() }
      store
        .updateTable('packages')
        .set({ progress: JSON.stringify(progress) })
        .where('id', '=', id)
        .execute()
        .then(() => refreshOwnersPages(deps.changes, pkg), logFailure)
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
