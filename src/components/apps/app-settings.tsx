import { Blocks } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Listing } from '../../api/contract/apps.ts'
import type { TargetClient } from '../../api/target-client.ts'
import { Card } from '../card.tsx'
import { LoadedRows } from '../loaded-rows.tsx'
import { EmptyState } from '../states.tsx'
import { AppDialog } from './app-dialog.tsx'
import { AppFinder } from './app-finder.tsx'
import { InstalledRow } from './installed-row.tsx'
import { SettingsDialog } from './settings-dialog.tsx'
import { useAppToggle } from './use-app-toggle.ts'

const NO_APPS = (
  <EmptyState icon={Blocks} title="No apps yet">
    Find one above. You see what it adds and may do before it is turned on.
  </EmptyState>
)

interface AppSettingsProps {
  client: TargetClient
  /** Is told why a change failed, in a sentence for the admin. */
  onFailure(message: string): void
  /** Leads to the whole catalog. Without it, the finder lists the apps before anything is typed. */
  catalogLink?: ReactNode
  /** More cards. `review` opens an app's consent screen. */
  children?(review: (app: Listing) => void): ReactNode
}

/** Lets an admin find, review and toggle the apps of one target. */
export function AppSettings({ client, onFailure, catalogLink, children }: AppSettingsProps) {
  const [reviewed, setReviewed] = useState<Listing>()
  const [configuredId, setConfiguredId] = useState<string>()
  const { query, change } = useAppToggle(client, onFailure, ({ id }) => setConfiguredId(id))
  const installed = query.data
  const configured = installed?.apps.find(({ id }) => id === configuredId)

  return (
    <>
      {(installed || !query.error) && (
        <AppFinder
          client={client}
          installed={installed}
          catalogLink={catalogLink}
          onChoose={setReviewed}
        />
      )}
      <Card title="Added apps">
        <LoadedRows query={query} label="Added apps" empty={NO_APPS}>
          {({ apps, target }) =>
            apps.map((app) => (
              <InstalledRow
                key={app.id}
                app={app}
                target={target}
                onDetails={() => setReviewed(app)}
                onSettings={() => setConfiguredId(app.id)}
                onChange={change}
              />
            ))
          }
        </LoadedRows>
      </Card>
      {children?.(setReviewed)}
      {configured && (
        <SettingsDialog
          app={configured}
          client={client}
          onClose={() => setConfiguredId(undefined)}
        />
      )}
      {reviewed && installed && (
        <AppDialog
          app={reviewed}
          target={installed.target}
          installed={installed.apps.find(({ id }) => id === reviewed.id)}
          onClose={() => setReviewed(undefined)}
          onChange={(to) => change({ app: reviewed, to })}
        />
      )}
    </>
  )
}
