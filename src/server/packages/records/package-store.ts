import { randomBytes } from 'node:crypto'
import { mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { ExpressionBuilder } from 'kysely'
import type { Deps } from '../../core/deps.ts'
import type { Settings } from '../../core/settings.ts'
import { createLeaseLoop, LEASE_MS } from '../../lib/lease-loop.ts'
import { DAY, fromNow, HOUR, SECOND } from '../../lib/time.ts'
import { createWorker, groupWorkers } from '../../lib/worker.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { refreshOwnersPages } from './user-packages.ts'

/** A frame that is open during an update goes on loading the files of the version that it has. */
const KEEP_REPLACED_MS = DAY
/** For each app, so that publishing often cannot fill the disk. */
const MAX_REPLACED_VERSIONS = 5

export const packageFolder = ({ packages }: Settings, id: string) => join(packages.folder, id)
/** The package's own files. The files that Oriel adds are in the parent folder. */
export const packageFilesFolder = (settings: Settings, id: string) =>
  join(packageFolder(settings, id), 'files')

/** A package that is being fetched. When the lease ends, it is deleted unless it is in use. */
export interface PackageLease {
  id: string
  signal: AbortSignal
}

/**
 * Keeps the packages folder and the `packages` table in step. A package is leased while it is
 * fetched, so any process can tell work under way from what a killed process left, and delete that.
 */
export function createPackageStore(deps: Deps<'store' | 'changes' | 'settings'>) {
  const { store, settings, changes } = deps
  const loop = createLeaseLoop({ pollMs: SECOND, poll: releaseExpired, renew })

  function withNewPackage<Result>(source: string, work: (lease: PackageLease) => Promise<Result>) {
    const id = randomBytes(12).toString('hex')
    return loop.run(id, async (signal) => {
      await store
        .insertInto('packages')
        .values({ id, source, leaseUntil: fromNow(LEASE_MS) })
        .execute()
      try {
        await mkdir(packageFolder(settings, id), { recursive: true })
        return await work({ id, signal })
      } finally {
        await release(id)
      }
    })
  }

  async function release(id: string): Promise<void> {
    const waiting = await store
      .updateTable('hostedApps')
      .set({ pendingId: null })
      .where('pendingId', '=', id)
      .returning('ownerId')
      .executeTakeFirst()
    const { numUpdatedRows } = await store
      .updateTable('packages')
      .set({ leaseUntil: null, progress: null })
      .where('id', '=', id)
      .executeTakeFirst()
    await (numUpdatedRows ? dropUnused([id]) : removeFolder(id))
    if (waiting) refreshOwnersPages(changes, waiting)
  }

  async function renew(ids: string[], leaseUntil: string): Promise<undefined> {
    await store
      .updateTable('packages')
      .set({ leaseUntil })
      .where('id', 'in', ids)
      .where('leaseUntil', 'is not', null)
      .execute()
  }

  async function releaseExpired(): Promise<void> {
    const expired = store.selectFrom('packages').select('id').where('leaseUntil', '<', fromNow())
    for (const { id } of await expired.execute())
      if (!loop.runningJobs().includes(id)) await release(id)
  }

  /**
   * Deletes the packages that nothing uses, among `ids` and those of replaced versions. Without
   * `ids`, it checks them all.
   */
  async function dropUnused(ids?: (string | null)[]): Promise<void> {
    const expired = await expireReplacedVersions(store)
    const dropped = await store
      .deleteFrom('packages')
      .$if(!!ids, (query) => query.where('id', 'in', ['', ...expired, ...(ids ?? [])]))
      .where('leaseUntil', 'is', null)
      .where((where) => where.not(isUsed(where)))
      .returning('id')
      .execute()
    for (const { id } of dropped) await removeFolder(id)
  }

  const removeFolder = (id: string) =>
    rm(packageFolder(settings, id), { recursive: true, force: true, maxRetries: 3 })

  return { withNewPackage, dropUnused, ...groupWorkers(loop, createWorker(HOUR, dropUnused)) }
}

export type PackageStore = ReturnType<typeof createPackageStore>

/** Forgets the replaced versions that are too old or too many, and returns their packages' ids. */
async function expireReplacedVersions(store: Store): Promise<string[]> {
  const expired = await store
    .deleteFrom('packageUses')
    .where('endedAt', 'is not', null)
    .where(({ eb, or, refTuple, selectFrom }) => {
      const laterVersions = selectFrom('packageUses as later')
        .select(({ fn }) => fn.count<number>('later.revision').distinct().as('count'))
        .whereRef('later.appId', '=', 'packageUses.appId')
        // One update can end several held versions at the same moment.
        .where((later) =>
          later(
            later.refTuple('later.endedAt', 'later.revision'),
            '>',
            refTuple('packageUses.endedAt', 'packageUses.revision'),
          ),
        )
      return or([
        eb('endedAt', '<', fromNow(-KEEP_REPLACED_MS)),
        eb(laterVersions, '>=', MAX_REPLACED_VERSIONS),
      ])
    })
    .returning('packageId')
    .execute()
  return expired.map(({ packageId }) => packageId)
}

/** Whether the package has a version that runs, waits for consent or review, or was just replaced. */
function isUsed({ or, exists, selectFrom }: ExpressionBuilder<Tables, 'packages'>) {
  return or([
    ...(['runningId', 'heldId'] as const).map((column) =>
      exists(selectFrom('hostedApps').select(column).whereRef(column, '=', 'packages.id')),
    ),
    ...(['packageUses', 'submissions'] as const).map((table) =>
      exists(selectFrom(table).select('packageId').whereRef('packageId', '=', 'packages.id')),
    ),
  ])
}
