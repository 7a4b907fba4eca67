import type { Listing } from '../../api/contract/apps.ts'
import { CredentialCards } from './credential-cards.tsx'
import { DeliveryLog } from './delivery-log.tsx'

/** What an app's page shows to its publisher and the operator alone. */
export function PublisherTools({ app }: { app: Listing }) {
  return (
    <>
      <CredentialCards key={app.key} app={app} />
      {app.webhooks.length > 0 && <DeliveryLog appKey={app.key} />}
    </>
  )
}
