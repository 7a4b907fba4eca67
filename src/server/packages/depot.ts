import { randomBytes } from 'node:crypto'
import { mkdir, rm } from 'node:fs/promises'
import { join } from 'node:path'
import type { ExpressionBuilder } from 'kysely'
import { createWorker } from '../background.ts'
import { LEASE_MS } from '../events/outbox.ts'
import { topics } from '../live/changes.ts'
import type { Services, Settings } from '../services.ts'
import type { Tables } from '../store/tables.ts'
import { fromNow, HOUR } from '../store/time.ts'

export const folderOf = ({ packages }: Settings, id: string) => join(packages.folder, id)
/** The package's own files. Beside them is what the host adds. */
export const filesOf = (settings: Settings, id: string) => join(folderOf(settings, id), 'files')

/** A package that is being made. It is kept afterwards only if something uses it by then. */
export interface Slot {
  id: string
  signal: AbortSignal
}

/**
 * Keeps the packages folder and its table in step. A package is leased while it is made, so any
 * process can tell the remains of a killed one from work under way, and clear them.
 */
export function createDepot({ store, settings, changes }: Services) {
  const leased = new Map<string, Promise<unknown>>()
  const life = new AbortController()
  const workers = [createWorker(LEASE_MS / 4, tendLeases), createWorker(HOUR, dropUnused)]

  function withSlot<Result>(source: string, work: (slot: Slot) => Promise<Result>) {
    const id = randomBytes(12).toString('hex')
    async function run(): Promise<Result> {
      await store
        .insertInto('packages')
        .values({ id, source, leaseUntil: fromNow(LEASE_MS) })
        .execute()
      try {
        await mkdir(folderOf(settings, id), { recursive: true })
        return await work({ id, signal: life.signal })
      } finally {
        await release(id)
      }
    }
    const result = run().finally(() => leased.delete(id))
    leased.set(id, result)
    return result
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
    if (waiting) changes.publish(topics.target({ kind: 'user', id: waiting.ownerId }))
  }

  async function tendLeases(): Promise<void> {
    if (leased.size > 0) {
      await store
        .updateTable('packages')
        .set({ leaseUntil: fromNow(LEASE_MS) })
        .where('id', 'in', [...leased.keys()])
        .where('leaseUntil', 'is not', null)
        .execute()
    }
    const lapsed = store.selectFrom('packages').select('id').where('leaseUntil', '<', fromNow())
    for (const { id } of await lapsed.execute()) if (!leased.has(id)) await release(id)
  }

  /** Deletes those of `ids` that nothing uses. Without `ids`, it looks at every package. */
  async function dropUnused(ids?: (string | null)[]): Promise<void> {
    const dropped = await store
      .deleteFrom('packages')
      .$if(!!ids, (query) => query.where('id', 'in', ['', ...(ids ?? [])]))
      .where('leaseUntil', 'is', null)
      .where((where) => where.not(isUsed(where)))
      .returning('id')
      .execute()
    for (const { id } of dropped) await removeFolder(id)
  }

  const removeFolder = (id: string) =>
    rm(folderOf(settings, id), { recursive: true, force: true, maxRetries: 3 })

  return {
    withSlot,
    dropUnused,
    async start(): Promise<void> {
      for (const worker of workers) await worker.start()
    },
    async stop(): Promise<void> {
      life.abort()
      await Promise.allSettled([...workers.map((worker) => worker.stop()), ...leased.values()])
    },
  }
}

export type Depot = ReturnType<typeof createDepot>

/** A descriptor in the catalog has its package's id in its URLs, so the two cannot disagree. */
function isUsed({ or, exists, selectFrom, ref, val, eb }: ExpressionBuilder<Tables, 'packages'>) {
  const mention = eb(eb(val('%/-/'), '||', ref('packages.id')), '||', '/%')
  return or([
    ...(['runningId', 'heldId'] as const).map((column) =>
      exists(selectFrom('hostedApps').select('slug').whereRef(column, '=', 'packages.id')),
    ),
    exists(
      selectFrom('apps')
        .leftJoin('heldVersions as held', 'held.appId', 'apps.id')
        .select('apps.id')
        .whereRef('apps.key', '=', 'packages.appKey')
        .where((where) =>
          where.or([
            where('apps.descriptor', 'like', mention),
            where('held.descriptor', 'like', mention),
          ]),
        ),
    ),
  ])
}
