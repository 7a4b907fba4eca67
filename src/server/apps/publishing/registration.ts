import type { QuotedDiagnostic, Registration } from '../../../api/contract/apps.ts'
import type { Store } from '../../store/tables.ts'
import { isBlocked } from '../catalog/stopped.ts'
import type { Published } from './publish.ts'

/** Only an operator can publish to a blocked key, such as to put a good version in place. */
const STILL_BLOCKED = 'It stays hidden until its block is lifted.'

/** What a publisher is told about the version that they have just sent. */
export async function describeRegistration(
  store: Store,
  { listing, previous, isWaiting, superseded }: Published,
  diagnostics: QuotedDiagnostic[],
): Promise<Registration> {
  const { held } = await store
    .selectFrom('installations')
    .select(({ fn }) => fn.countAll().as('held'))
    .where('appId', '=', listing.id)
    .where('enabled', '=', 1)
    .where('heldRevision', 'is not', null)
    .executeTakeFirstOrThrow()
  return {
    app: { ...listing, hidden: (await isBlocked(store, listing.key)) ? STILL_BLOCKED : undefined },
    diagnostics,
    previous: previous && { version: previous.version, revision: previous.revision },
    heldInstallations: isWaiting ? 0 : Number(held),
    isWaiting,
    superseded,
  }
}

export function statusOf({ isWaiting, previous }: Registration) {
  if (isWaiting) return 202
  return previous ? 200 : 201
}
