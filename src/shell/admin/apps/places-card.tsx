import { useInfiniteQuery } from '@tanstack/react-query'
import { MapPinOff } from 'lucide-react'
import type { Place } from '../../../api/contract/admin/apps.ts'
import { Card, RowText, ShowMore } from '../../../components/card.tsx'
import { LoadedRows } from '../../../components/loaded-rows.tsx'
import { EmptyState } from '../../../components/states.tsx'
import { Tag } from '../../../components/tag.tsx'
import { Time } from '../../ui/time.tsx'
import { appQueries } from './queries.ts'

const TITLE = 'Where it is enabled'

const KIND_NAMES: Record<string, string> = {
  repo: 'Repository',
  profile: 'Profile',
  account: 'Account',
  user: 'Their own pages',
}

const NOWHERE = (
  <EmptyState icon={MapPinOff} title="It is not enabled anywhere">
    Admins enable a listed app in the settings of their repository or account.
  </EmptyState>
)

export function PlacesCard({ appKey }: { appKey: string }) {
  const query = useInfiniteQuery(appQueries.places(appKey))
  return (
    <Card title={TITLE}>
      <LoadedRows query={query} label={TITLE} empty={NOWHERE}>
        {(places) => places.map((place) => <PlaceRow key={place.id} place={place} />)}
      </LoadedRows>
      <ShowMore query={query} />
    </Card>
  )
}

function PlaceRow({ place }: { place: Place }) {
  const { kind, target, version, isUpdateHeld, enabledBy, enabledAt } = place
  const title = (
    <>
      {kind === 'everywhere' ? 'Every resource' : target}
      {kind !== 'everywhere' && <Tag>{KIND_NAMES[kind] ?? kind}</Tag>}
      {isUpdateHeld && <Tag tone="warning">Held at {version}</Tag>}
    </>
  )
  return (
    <li>
      <RowText title={title}>
        {enabledAt ? (
          <>
            Enabled by {enabledBy ?? 'Oriel'} <Time value={enabledAt} />
          </>
        ) : (
          'It is not known who enabled it, or when.'
        )}
      </RowText>
    </li>
  )
}
