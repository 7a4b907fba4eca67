import { useState } from 'react'
import { catalogApi } from '../../api/catalog-client.ts'
import type { Listing } from '../../api/contract/apps.ts'
import { CATALOG_PATH, REGISTER_PATH } from '../app-info/paths.ts'
import { useAction } from '../data/use-action.ts'
import { navigate } from '../runtime/platform.ts'
import { Button, ButtonLink } from '../ui/button.tsx'
import { Card, CardBody } from '../ui/card.tsx'
import { Confirmation } from '../ui/confirm-button.tsx'

export function ManageApp({ app }: { app: Listing }) {
  const [isAsking, setAsking] = useState(false)
  const remove = useAction(`${app.name} could not be removed.`, async () => {
    await catalogApi.removeApp(app.key)
    await navigate(CATALOG_PATH)
  })

  return (
    <Card title="Publishing">
      <CardBody>
        <div className="oriel-actions">
          <ButtonLink href={REGISTER_PATH}>Update</ButtonLink>
          <Button variant="danger" onClick={() => setAsking(true)}>
            Remove…
          </Button>
        </div>
      </CardBody>
      {isAsking && (
        <Confirmation
          question={`Remove ${app.name}?`}
          answer="Remove everywhere"
          onConfirm={() => remove.mutate()}
          onClose={() => setAsking(false)}
        >
          It is turned off wherever it is enabled, and all that it stored is deleted. The key “
          {app.key}” stays with {app.publisher}.
        </Confirmation>
      )}
    </Card>
  )
}
