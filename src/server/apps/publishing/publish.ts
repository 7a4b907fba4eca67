import type { Listing } from '../../../api/contract/apps.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { isLower } from '../../lib/versions.ts'
import { topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'
import { toListing } from '../catalog/catalog.ts'
import { claimKey } from '../catalog/keys.ts'
import { mustWait, requireMayPublish } from './gate.ts'
import { announceSubmission } from './notices.ts'
import { discardSubmission, submit } from './submissions.ts'
import { admit, findNewest, fitToProduct, isForCatalog, type Version } from './versions.ts'

export interface PublishOptions extends Omit<Version, 'app'> {
  /** Whether the version may be lower than the catalog's. By default it may. */
  allowLower?: boolean
  /** Nobody is asked to agree to it. Use this only for apps that the host itself vouches for. */
  isPreapproved?: boolean
}

export interface Published {
  /** If the version waits, this has its submission's revision, and a new app has no id yet. */
  listing: Listing
  isNew: boolean
  /** What the catalog had before, unless the app is new. */
  previous?: Listing
  /** The version waits for an operator's review, and the catalog is as it was. */
  isWaiting: boolean
  /** The number of another version that was waiting, and no longer is. */
  superseded?: string
}

/**
 * Registers an app, or replaces the one with its key. Every way of publishing ends here, so this is
 * where the policy applies. The publisher's last word stands: it replaces a version that waits.
 */
export async function publishApp(
  deps: Deps<'store' | 'changes' | 'settings'>,
  declared: App,
  actor: Actor,
  { allowLower = true, isPreapproved = false, ...parts }: PublishOptions = {},
): Promise<Published> {
  const app = fitToProduct(declared, deps.settings.products)
  const version = { app, ...parts }

  const { needsNotice, ...published } = await deps.store
    .transaction()
    .execute(async (transaction) => {
      if (!isPreapproved) await requireMayPublish(transaction, actor)
      await claimKey(transaction, app.key, actor)
      const newest = await findNewest(transaction, app.key)
      const previous = newest && toListing(newest)
      if (previous && !allowLower) refuseLower(app, previous)

      const isWaiting = !isPreapproved && (await mustWait(transaction, actor, previous, app))
      const outcome = isWaiting
        ? await holdForReview(transaction, version, actor, previous)
        : await publishNow(transaction, version, actor, isPreapproved)
      return { ...outcome, isWaiting, previous, isNew: !previous }
    })
  if (needsNotice) await announceSubmission(deps, published.listing)
  if (!published.isWaiting) deps.changes.publish(topics.app(published.listing.id))
  return published
}

async function holdForReview(
  transaction: Store,
  version: Version,
  actor: Actor,
  previous?: Listing,
) {
  const { revision, submittedAt, ...rest } = await submit(transaction, version, actor)
  const record = { id: previous?.id ?? '', publisher: actor.username, revision }
  return {
    ...rest,
    listing: { ...version.app, ...record, updatedAt: submittedAt },
  }
}

async function publishNow(
  transaction: Store,
  version: Version,
  actor: Actor,
  isPreapproved: boolean,
) {
  const waiting = isForCatalog(version)
    ? await discardSubmission(transaction, version.app.key)
    : undefined
  const superseded = waiting?.version === version.app.version ? undefined : waiting?.version
  const listing = await admit(transaction, version, actor, { isPreapproved })
  return { listing, superseded, needsNotice: false }
}

function refuseLower({ key, version }: App, listed: Listing): void {
  if (!isLower(version, listed.version)) return
  throw new OrielError(
    'conflict',
    `The catalog has version ${listed.version} of "${key}", and ${version} is lower. Raise "version" in the descriptor, even to go back to earlier files.`,
  )
}
