import type { InferResult } from 'kysely'
import type { HostedState } from '../../api/contract/packages.ts'
import type { App } from '../../model/app.ts'
import { OrielError } from '../../model/error.ts'
import type { Store } from '../store/tables.ts'

/** The packages that users installed, each with the versions that it has. */
export function selectHosted(store: Store) {
  return store
    .selectFrom('hostedApps')
    .innerJoin('users', 'users.id', 'hostedApps.ownerId')
    .leftJoin('packages as running', 'running.id', 'hostedApps.runningId')
    .leftJoin('packages as held', 'held.id', 'hostedApps.heldId')
    .leftJoin('packages as pending', 'pending.id', 'hostedApps.pendingId')
    .selectAll('hostedApps')
    .select(['users.username as owner', 'pending.progress', 'held.descriptor as heldDescriptor'])
    .select(['running.descriptor', 'running.source as runningSource'])
}

type HostedRow = InferResult<ReturnType<typeof selectHosted>>[number]

export function toHosted({ descriptor, heldDescriptor, ...row }: HostedRow) {
  const parse = (text: string | null): App | undefined => (text ? JSON.parse(text) : undefined)
  const heldApp = parse(heldDescriptor)
  return {
    ...row,
    state: stateOf(row),
    /** The version that runs. */
    app: parse(descriptor),
    /** The version that waits for its owner's consent. Its revision is the id of its package. */
    held: row.heldId && heldApp ? { revision: row.heldId, app: heldApp } : undefined,
    failure: row.pendingId ? null : row.failure,
    mayRunServices: row.runningSource !== null && row.runningSource === row.trustedSource,
  }
}

export type Hosted = ReturnType<typeof toHosted>
export type Running = Hosted & { app: App; runningId: string }

export const isRunning = (hosted: Hosted | undefined): hosted is Running => !!hosted?.app

function stateOf(ids: Pick<HostedRow, 'runningId' | 'heldId' | 'pendingId'>): HostedState {
  if (ids.pendingId) return ids.runningId ? 'upgrading' : 'installing'
  if (ids.runningId) return 'ready'
  return ids.heldId ? 'installed' : 'errored'
}

export async function findHosted(store: Store, by: 'id' | 'site', value: string) {
  const row = await selectHosted(store).where(`hostedApps.${by}`, '=', value).executeTakeFirst()
  return row && toHosted(row)
}

export async function getHosted(store: Store, ownerId: string, slug: string): Promise<Hosted> {
  const row = await selectHosted(store)
    .where((where) => where.and({ ownerId, slug }))
    .executeTakeFirst()
  if (!row) throw new OrielError('not-found', `You have no app installed as "${slug}".`)
  return toHosted(row)
}

export async function listHosted(store: Store, ownerId: string): Promise<Hosted[]> {
  const rows = await selectHosted(store).where('ownerId', '=', ownerId).execute()
  return rows.map(toHosted).sort((a, b) => (a.slug < b.slug ? -1 : 1))
}
