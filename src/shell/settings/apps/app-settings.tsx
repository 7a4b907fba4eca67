import { Blocks } from 'lucide-react'
import { useState } from 'react'
import type { Listing } from '../../../api/contract/apps.ts'
import type { Target } from '../../../model/target.ts'
import { Card } from '../../ui/card.tsx'
import { LoadedRows } from '../../ui/loaded-rows.tsx'
import { EmptyState } from '../../ui/states.tsx'
import { AppDialog } from './app-dialog.tsx'
import { AppFinder } from './app-finder.tsx'
import { AppPages } from './app-pages.tsx'
import { InstalledRow } from './installed-row.tsx'
import { Suggestions } from './suggestions.tsx'
import { useAppToggle } from './use-app-toggle.ts'

const NO_APPS = (
  <EmptyState icon={Blocks} title="No apps yet">
    Find one above. You see what it adds and may do before it is turned on.
  </EmptyState>
)

/** Lets an admin find, review and toggle the apps of one target. */
export function AppSettings({ target }: { target: Target }) {
  const { query, change } = useAppToggle(target)
  const [reviewed, setReviewed] = useState<Listing>()

  return (
    <>
      <AppFinder target={target} installed={query.data ?? []} onChoose={setReviewed} />
      <Card title="Added apps">
        <LoadedRows query={query} label="Added apps" empty={NO_APPS}>
          {(apps) =>
            apps.map((app) => (
              <InstalledRow
                key={app.id}
                app={app}
                target={target.kind}
                onDetails={() => setReviewed(app)}
                onChange={change}
              />
            ))
          }
        </LoadedRows>
      </Card>
      <AppPages target={target} />
      {target.kind === 'repo' && <Suggestions repo={target} onChoose={setReviewed} />}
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
