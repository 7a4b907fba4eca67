import { Link } from 'wouter'
import { catalogApi } from '../../api/catalog-client.ts'
import type { Listing } from '../../api/contract/apps.ts'
import { Card } from '../../components/card.tsx'
import { CATALOG_PATH, REGISTER_PATH } from '../app-info/paths.ts'
import { useViewer } from '../data/queries.ts'
import { useAction } from '../data/use-action.ts'
import { slot } from '../runtime/boot-data.ts'
import { navigate } from '../runtime/platform.ts'
import { ButtonLink } from '../ui/button-link.tsx'
import { ConfirmButton } from '../ui/confirm-button.tsx'

export function ManageApp({ app }: { app: Listing }) {
  const isAnothers = useViewer()?.username !== app.publisher
  const remove = useAction(`${app.name} could not be removed.`, async () => {
    await catalogApi.removeApp(app.key)
    await navigate(CATALOG_PATH)
    slot('root').focus()
  })

  return (
    <Card title="Publishing" padded>
      <div className="oriel-actions">
        <ButtonLink href={REGISTER_PATH}>Update</ButtonLink>
        <ConfirmButton
          label="Remove…"
          question={`Remove ${app.name}?`}
          answer="Remove everywhere"
          onConfirm={remove.mutate}
        >
          It is turned off wherever it is enabled, and all that it stored is deleted. The key “
          {app.key}” stays with {app.publisher}
          {isAnothers ? (
            <>
              , who can register the app again. To stop it for good and keep its data, use Block in
              the <Link href="/-/admin/apps">console</Link> instead.
            </>
          ) : (
            '.'
          )}
        </ConfirmButton>
      </div>
    </Card>
  )
}
