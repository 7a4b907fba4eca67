import type { Listing } from '../../api/contract/apps.ts'

/** What an app's page shows to its publisher and the operator alone. */
export function PublisherTools(_: { app: Listing }) {
  return null
}
