import { useInfiniteQuery } from '@tanstack/react-query'
import { useState } from 'react'
import { policyApi } from '../../../api/admin/policy-client.ts'
import type { Submission } from '../../../api/contract/submissions.ts'
import { Avatar } from '../../../components/avatar.tsx'
import { Button } from '../../../components/button.tsx'
import { Card, Rows, RowText, ShowMore } from '../../../components/card.tsx'
import { LIVE } from '../../../components/query-client.ts'
import { Failure } from '../../../components/states.tsx'
import { Tag } from '../../../components/tag.tsx'
import { paged } from '../../data/queries.ts'
import { Time } from '../../ui/time.tsx'
import { ReviewDialog } from './review-dialog.tsx'

/** The versions that wait for an operator. It draws nothing while none does. */
export function ReviewQueue() {
  const query = useInfiniteQuery({
    ...paged,
    queryKey: [LIVE, 'review-queue'],
    queryFn: ({ pageParam }) => policyApi.submissions(pageParam),
    select: ({ pages }) => pages.flatMap(({ submissions }) => submissions),
  })
  // This is a copy, so that a later submission cannot change what the operator is reading.
  const [reading, setReading] = useState<Submission>()

  return (
    <>
      {query.error && !query.data && (
        <Card title="Waiting for review">
          <Failure error={query.error} retry={() => query.refetch()} />
        </Card>
      )}
      {!!query.data?.length && (
        <Card title="Waiting for review">
          <Rows label="Waiting for review">
            {query.data.map((submission) => (
              <WaitingRow key={submission.app.key} submission={submission} onReview={setReading} />
            ))}
          </Rows>
          <ShowMore query={query} />
        </Card>
      )}
      {reading && <ReviewDialog submission={reading} onClose={() => setReading(undefined)} />}
    </>
  )
}

interface WaitingRowProps {
  submission: Submission
  onReview(submission: Submission): void
}

function WaitingRow({ submission, onReview }: WaitingRowProps) {
  const { app, publisher, submittedAt, update } = submission
  const title = (
    <>
      {app.name} {app.version} <Tag tone="accent">{update ? 'Update' : 'New app'}</Tag>
    </>
  )
  return (
    <li>
      <Avatar name={app.name} size={36} />
      <RowText title={title}>
        Submitted by {publisher}, <Time value={submittedAt} />
      </RowText>
      <Button aria-label={`Review ${app.name}`} onClick={() => onReview(submission)}>
        Review
      </Button>
    </li>
  )
}
