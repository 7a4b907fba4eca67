import { useQuery } from '@tanstack/react-query'
import { ArrowLeft, SearchX } from 'lucide-react'
import { Link } from 'wouter'
import type { AdminAppDetails, AppState } from '../../../api/contract/admin/apps.ts'
import { AppFacts } from '../../../components/apps/app-facts.tsx'
import { developerOf } from '../../../components/apps/byline.tsx'
import { Card } from '../../../components/card.tsx'
import { Caution } from '../../../components/caution.tsx'
import { failedWith } from '../../../components/query-client.ts'
import { EmptyState, Loaded } from '../../../components/states.tsx'
import { appPath } from '../../app-info/paths.ts'
import { ButtonLink } from '../../ui/button-link.tsx'
import { Definition } from '../../ui/definition.tsx'
import { Time } from '../../ui/time.tsx'
import { auditPath } from '../audit/filters.ts'
import styles from './apps.module.css'
import { EverywhereCard } from './everywhere-card.tsx'
import { BlockButton, TransferButton } from './key-actions.tsx'
import { PlacesCard } from './places-card.tsx'
import { appQueries } from './queries.ts'
import { StateTags } from './state-tags.tsx'
import { pathOf, type View } from './view.ts'

const STATE_NOTES: Partial<Record<AppState, string>> = {
  withdrawn:
    'It is out of the catalog and off every page, and keeps its installations. The Health page says why.',
  removed: 'No app has this key now. Its publisher can register one under it, unless you block it.',
}

export function AppDetails({ appKey, view }: { appKey: string; view: View }) {
  const query = useQuery(appQueries.details(appKey))
  return (
    <>
      <Link className={styles.back} href={pathOf({ ...view, app: undefined })}>
        <ArrowLeft /> All apps
      </Link>
      {failedWith(query.error, 'not-found') ? (
        <EmptyState icon={SearchX} title="There is no app with this key">
          Look for it among all apps.
        </EmptyState>
      ) : (
        <Loaded query={query} rows={6}>
          {(app) => (
            <>
              <Summary app={app} />
              {app.listing && <EverywhereCard app={app} listing={app.listing} />}
              <PlacesCard appKey={app.key} />
              {app.listing && (
                <Card title="What it declares" padded>
                  <AppFacts app={app.listing} />
                </Card>
              )}
            </>
          )}
        </Loaded>
      )}
    </>
  )
}

function Summary({ app }: { app: AdminAppDetails }) {
  const { key, version, publisher, state, block, listing } = app
  const developer = listing && developerOf(listing)
  return (
    <Card padded>
      <div className={styles.heading}>
        <h2>{app.name}</h2>
        <StateTags app={app} />
      </div>
      <dl className={styles.facts}>
        <Definition term="Key">{key}</Definition>
        <Definition term="Publisher">{publisher}</Definition>
        {developer && <Definition term="Claims to be by">{developer}</Definition>}
        {version && <Definition term="Version">{version}</Definition>}
      </dl>
      {block && (
        <Caution>
          It was blocked <Time value={block.at} />, and runs nowhere.
          {block.reason && ` Reason: ${block.reason}`}
        </Caution>
      )}
      {STATE_NOTES[state] && <p className="muted">{STATE_NOTES[state]}</p>}
      {app.waiting && (
        <p>
          A version waits for you in <Link href={pathOf({})}>the review queue</Link>.
        </p>
      )}
      <div className={styles.actions}>
        {state === 'listed' && listing && (
          <ButtonLink href={appPath(listing)}>Open in the catalog</ButtonLink>
        )}
        <ButtonLink href={auditPath({ app: key })}>History</ButtonLink>
        <TransferButton app={app} />
        <BlockButton app={app} />
      </div>
    </Card>
  )
}
