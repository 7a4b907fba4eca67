import type { InferResult } from 'kysely'
import type { UserPackageState } from '../../../api/contract/packages.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { selectBlockedPackages } from '../../apps/blocking/packages.ts'
import { type Changes, topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'

/** Selects user packages with their running, held and pending versions. */
export function selectUserPackages(store: Store) {
  const blocked = selectBlockedPackages(store).select('hostedApps.id')
  return store
    .selectFrom('hostedApps')
    .innerJoin('users', 'users.id', 'hostedApps.ownerId')
    .leftJoin('packages as running', 'running.id', 'hostedApps.runningId')
    .leftJoin('packages as held', 'held.id', 'hostedApps.heldId')
    .leftJoin('packages as pending', 'pending.id', 'hostedApps.pendingId')
    .selectAll('hostedApps')
    .select(['users.username as owner', 'pending.progress', 'held.descriptor as heldDescriptor'])
    .select(['running.descriptor', 'running.source as runningSource'])
    .select((eb) => eb('hostedApps.id', 'in', blocked).as('isBlocked'))
    .select(({ selectFrom }) =>
      selectFrom('submissions')
        .select('submittedAt')
        .whereRef('submissions.appKey', '=', 'hostedApps.slug')
        .whereRef('packageId', '=', 'hostedApps.heldId')
        .as('submittedAt'),
    )
}

type UserPackageRow = InferResult<ReturnType<typeof selectUserPackages>>[number]

export function toUserPackage({ descriptor, heldDescriptor, ...row }: UserPackageRow) {
  const parse = (text: string | null): App | undefined => (text ? JSON.parse(text) : undefined)
  const heldApp = parse(heldDescriptor)
  return {
    ...row,
    state: stateOf(row),
    /** The version that runs. */
    app: parse(descriptor),
    /** The held update. Its revision is the id of its package. */
    held: row.heldId && heldApp ? { revision: row.heldId, app: heldApp } : undefined,
    failure: row.pendingId ? null : row.failure,
    mayRunServices:
      !row.isBlocked && row.runningSource !== null && row.runningSource === row.trustedSource,
  }
}

export type UserPackage = ReturnType<typeof toUserPackage>
export type RunningPackage = UserPackage & { app: App; runningId: string }

export const isRunning = (pkg: UserPackage | undefined): pkg is RunningPackage => !!pkg?.app

function stateOf(
  ids: Pick<UserPackageRow, 'runningId' | 'heldId' | 'pendingId'>,
): UserPackageState {
  if (ids.pendingId) return ids.runningId ? 'upgrading' : 'installing'
  if (ids.runningId) return 'ready'
  return ids.heldId ? 'installed' : 'errored'
}

export async function findUserPackage(store: Store, by: 'id' | 'site', value: string) {
  const row = await selectUserPackages(store)
    .where(`hostedApps.${by}`, '=', value)
    .executeTakeFirst()
  return row && toUserPackage(row)
}

export async function getUserPackage(store: Store, ownerId: string, slug: string) {
  const row = await selectUserPackages(store)
    .where((where) => where.and({ ownerId, slug }))
    .executeTakeFirst()
  if (!row) throw new OrielError('not-found', `You have no app installed as "${slug}".`)
  return toUserPackage(row)
}

export async function listUserPackages(store: Store, ownerId: string): Promise<UserPackage[]> {
  const rows = await selectUserPackages(store).where('ownerId', '=', ownerId).execute()
  return rows.map(toUserPackage).sort((a, b) => (a.slug < b.slug ? -1 : 1))
}

export function refreshOwnersPages(changes: Changes, { ownerId }: { ownerId: string }): void {
  changes.publish(topics.target({ kind: 'user', id: ownerId }))
}
