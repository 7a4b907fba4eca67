import type { Listing } from '../../api/contract/apps.ts'
import { CredentialCards } from './credential-cards.tsx'
import { DeliveryLog } from './delivery-log.tsx'

/** The part of an app's page that only its publisher and the operator see. */
export function PublisherTools({ app }: { app: Listing }) {
  return (
    <>
      <CredentialCards key={app.key} app={app} />
      {app.webhooks.length > 0 && <DeliveryLog appKey={app.key} />}
    </>
  )
}
