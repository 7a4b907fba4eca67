import { Blocks } from 'lucide-react'
import { useState } from 'react'
import type { Listing } from '../../../api/contract/apps.ts'
import type { Target } from '../../../model/target.ts'
import { Avatar } from '../../ui/avatar.tsx'
import { Card, Rows, RowText } from '../../ui/card.tsx'
import { EmptyState, Loaded } from '../../ui/states.tsx'
import { Switch } from '../../ui/switch.tsx'
import { AppDialog } from './app-dialog.tsx'
import { AppFinder } from './app-finder.tsx'
import { useAppToggle } from './use-app-toggle.ts'

/** Find, review and toggle the apps of one target. */
export function AppSettings({ target }: { target: Target }) {
  const { query, change } = useAppToggle(target)
  const [reviewed, setReviewed] = useState<Listing>()

  return (
    <>
      <AppFinder target={target} installed={query.data ?? []} onChoose={setReviewed} />
      <Card title="Added apps">
        <Loaded query={query}>
          {(apps) =>
            apps.length === 0 ? (
              <EmptyState icon={Blocks} title="No apps yet">
                Find one above. You see what it adds and may do before it is turned on.
              </EmptyState>
            ) : (
              <Rows roomy label="Added apps">
                {apps.map((app) => (
                  <li key={app.id}>
                    <Avatar name={app.name} icon={app.icon} size={36} />
                    <RowText title={app.name}>{app.description}</RowText>
                    <button
                      type="button"
                      className="oriel-button"
                      data-quiet
                      aria-label={`Details of ${app.name}`}
                      onClick={() => setReviewed(app)}
                    >
                      Details
                    </button>
                    <Switch
                      label={app.name}
                      isOn={app.enabled}
                      onChange={(isOn) => change({ app, to: isOn ? 'on' : 'off' })}
                    />
                  </li>
                ))}
              </Rows>
            )
          }
        </Loaded>
      </Card>
      {reviewed && (
        <AppDialog
          app={reviewed}
          target={target}
          installed={query.data?.find(({ id }) => id === reviewed.id)}
          onClose={() => setReviewed(undefined)}
          onChange={(to) => change({ app: reviewed, to })}
        />
      )}
    </>
  )
}
