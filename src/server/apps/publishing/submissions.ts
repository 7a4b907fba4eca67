import { randomUUID } from 'node:crypto'
import type { Submission } from '../../../api/contract/submissions.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { demandsBeyond } from '../../../model/review.ts'
import { audit } from '../../core/audit.ts'
import type { Actor } from '../../core/callers.ts'
import { type Paging, rangeOf, toPage } from '../../lib/http/paging.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { lockApp, requirePublisher } from '../catalog/keys.ts'
import type { Version } from './versions.ts'

/** For each publisher, since each one may keep a package on the disk. */
export const MAX_SUBMISSIONS = 20

/**
 * Saves a version for review, in place of the one that waits. If it is that very one, its
 * revision stays, and operators need no notice. The caller holds the app's lock.
 */
export async function submit(
  transaction: Store,
  { app, packageId, release, pushedBy }: Version,
  actor: Actor,
) {
  const appKey = app.key.toLowerCase()
  const content = {
    descriptor: JSON.stringify(app),
    packageId: packageId ?? null,
    release: release ? JSON.stringify(release) : null,
  }
  const waiting = await findSubmission(transaction, appKey)
  if (waiting?.descriptor === content.descriptor && waiting.release === content.release)
    return { revision: waiting.revision, submittedAt: waiting.submittedAt, needsNotice: false }

  const replaced = await discardSubmission(transaction, appKey)
  if (!replaced) await requireRoom(transaction, actor)
  const stamp = { revision: randomUUID(), submittedAt: fromNow() }
  await transaction
    .insertInto('submissions')
    .values({ appKey, ...content, ...stamp })
    .execute()
  const details = { version: app.version, pushedBy }
  await audit(transaction, actor, 'app.submitted', { app: appKey, details })
  const superseded = replaced?.version === app.version ? undefined : replaced?.version
  return { ...stamp, superseded, needsNotice: true }
}

async function requireRoom(store: Store, { id }: Actor): Promise<void> {
  const waiting = await store
    .selectFrom('submissions')
    .innerJoin('appKeys', 'appKeys.key', 'submissions.appKey')
    .select('appKey')
    .where('publisherId', '=', id)
    .execute()
  if (waiting.length < MAX_SUBMISSIONS) return
  throw new OrielError(
    'conflict',
    `You have reached the limit of ${MAX_SUBMISSIONS} apps that wait for review. Withdraw one, or wait for a decision.`,
  )
}

export function findSubmission(store: Store, key: string) {
  return store
    .selectFrom('submissions')
    .selectAll()
    .where('appKey', '=', key.toLowerCase())
    .executeTakeFirst()
}

export const nothingWaits = (key: string) =>
  new OrielError('not-found', `No version of "${key}" waits for review.`)

export function toVersion({ descriptor, packageId, release }: Tables['submissions']): Version {
  return {
    app: JSON.parse(descriptor),
    packageId: packageId ?? undefined,
    release: release ? JSON.parse(release) : undefined,
  }
}

/** Returns the version that waited, if any. The package store deletes its files within the hour. */
export async function discardSubmission(store: Store, key: string): Promise<App | undefined> {
  const row = await store
    .deleteFrom('submissions')
    .where('appKey', '=', key.toLowerCase())
    .returning('descriptor')
    .executeTakeFirst()
  return row && JSON.parse(row.descriptor)
}

/** Takes back the version that waits, at its publisher's request. */
export function withdrawSubmission(store: Store, key: string, actor: Actor): Promise<void> {
  return store.transaction().execute(async (transaction) => {
    await lockApp(transaction, key)
    await requirePublisher(transaction, key, actor)
    const app = await discardSubmission(transaction, key)
    if (!app) throw nothingWaits(key)
    const subject = { app: key, details: { version: app.version } }
    await audit(transaction, actor, 'submission.withdrawn', subject)
  })
}

/** Lists what waits, the oldest first: one publisher's submissions, or everyone's. */
export async function listSubmissions(
  store: Store,
  { publisherId, ...paging }: Paging & { publisherId?: string },
): Promise<{ submissions: Submission[]; next: number | null }> {
  const { skip, limit } = rangeOf(paging)
  const rows = await store
    .selectFrom('submissions')
    .innerJoin('appKeys', 'appKeys.key', 'submissions.appKey')
    .innerJoin('users', 'users.id', 'appKeys.publisherId')
    .leftJoin('accounts', 'accounts.userId', 'users.id')
    .leftJoin('apps', 'apps.key', 'submissions.appKey')
    .selectAll('submissions')
    .select(['username', 'disabledAt', 'blockedAt', 'apps.descriptor as approved'])
    .$if(!!publisherId, (query) => query.where('publisherId', '=', publisherId ?? ''))
    .orderBy('submittedAt')
    .orderBy('appKey')
    .offset(skip)
    .limit(limit)
    .execute()

  const { items, next } = toPage(rows, paging)
  const submissions = items.map((row): Submission => {
    const { app, release } = toVersion(row)
    const approved: App | undefined = row.approved ? JSON.parse(row.approved) : undefined
    return {
      app,
      revision: row.revision,
      submittedAt: row.submittedAt,
      publisher: row.username,
      update: approved && { from: approved.version, demands: demandsBeyond(approved, app) },
      release: release && { channel: release.row.channel, download: release.row.download },
      hasFiles: row.packageId !== null,
      obstacle: obstacleToApproval(row.username, row),
    }
  })
  return { submissions, next }
}

export function obstacleToApproval(
  publisher: string,
  { blockedAt, disabledAt }: { blockedAt: string | null; disabledAt: string | null },
): string | undefined {
  if (disabledAt) return `It cannot be approved while its publisher, ${publisher}, is disabled.`
  return blockedAt ? 'It cannot be approved while the app is blocked.' : undefined
}
