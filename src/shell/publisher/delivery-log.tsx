import { useInfiniteQuery } from '@tanstack/react-query'
import { Send } from 'lucide-react'
import type { LoggedDelivery } from '../../api/contract/publisher.ts'
import { publisherApi } from '../../api/publisher-client.ts'
import { Button } from '../../components/button.tsx'
import { Card, RowText, ShowMore } from '../../components/card.tsx'
import { LoadedRows } from '../../components/loaded-rows.tsx'
import { LIVE } from '../../components/query-client.ts'
import { EmptyState } from '../../components/states.tsx'
import { Tag } from '../../components/tag.tsx'
import { paged } from '../data/queries.ts'
import { useAction } from '../data/use-action.ts'
import { Time } from '../ui/time.tsx'

const REFRESH_MS = 2000
const NO_DELIVERIES = (
  <EmptyState icon={Send} title="Nothing was sent yet">
    Events appear here once the app is enabled somewhere.
  </EmptyState>
)

export function DeliveryLog({ appKey }: { appKey: string }) {
  const query = useInfiniteQuery({
    ...paged,
    queryKey: [LIVE, 'deliveries', appKey],
    queryFn: ({ pageParam }) => publisherApi.deliveries(appKey, pageParam, 10),
    select: ({ pages }) => pages.flatMap(({ deliveries }) => deliveries),
    refetchInterval: REFRESH_MS,
  })
  const redeliver = useAction('It was not sent again.', (id: string) =>
    publisherApi.redeliver(appKey, id),
  )

  const row = (delivery: LoggedDelivery) => (
    <li key={delivery.id}>
      <Summary {...delivery} />
      <Button
        aria-label={`Redeliver ${delivery.event} for ${delivery.resource}`}
        onClick={() => redeliver.mutate(delivery.id)}
      >
        Redeliver
      </Button>
    </li>
  )
  return (
    <Card title="Deliveries" aside={<span>Kept for 7 days</span>}>
      <LoadedRows query={query} label="Deliveries" empty={NO_DELIVERIES}>
        {(deliveries) => deliveries.map(row)}
      </LoadedRows>
      <ShowMore query={query} />
    </Card>
  )
}

function Summary({ event, resource, state, attempts, outcome, createdAt }: LoggedDelivery) {
  const tag = {
    delivered: <Tag tone="success">Delivered</Tag>,
    failed: <Tag tone="danger">Failed</Tag>,
    pending: attempts > 0 ? <Tag tone="warning">Retrying</Tag> : <Tag>Waiting</Tag>,
  }[state]
  const title = (
    <>
      {event} <span className="muted">{resource}</span> {tag}
    </>
  )
  return (
    <RowText title={title}>
      <Time value={createdAt} />
      {attempts > 1 && ` · ${attempts} attempts`}
      {outcome && ` · ${outcome}`}
    </RowText>
  )
}
