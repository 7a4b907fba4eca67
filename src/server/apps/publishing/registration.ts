import type { QuotedDiagnostic, Registration } from '../../../api/contract/apps.ts'
import type { Store } from '../../store/tables.ts'
import type { Published } from './publish.ts'

/** What a publisher is told about the version that they have just sent. */
export async function describeRegistration(
  store: Store,
  { listing, previous }: Published,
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
    app: listing,
    diagnostics,
    previous: previous && { version: previous.version, revision: previous.revision },
    heldInstallations: Number(held),
  }
}
