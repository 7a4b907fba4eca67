import { useInfiniteQuery } from '@tanstack/react-query'
import { useState } from 'react'
import type { SignInRequest } from '../../../api/contract/admin/people.ts'
import { Button } from '../../../components/button.tsx'
import { Card, CardBody, RowText, ShowMore } from '../../../components/card.tsx'
import { LoadedRows } from '../../../components/loaded-rows.tsx'
import { Tag } from '../../../components/tag.tsx'
import { Time } from '../../ui/time.tsx'
import { peopleQueries } from './queries.ts'
import { RequestDialog } from './request-dialog.tsx'

export function SignInRequests() {
  const query = useInfiniteQuery(peopleQueries.requests())
  const [opened, setOpened] = useState<SignInRequest>()

  function row(request: SignInRequest) {
    const { code, username, description, askedAt, isTaken } = request
    const title = (
      <>
        {username || 'No usable name'}
        {isTaken && <Tag tone="warning">Name in use</Tag>}
      </>
    )
    return (
      <li key={code}>
        <RowText title={title}>
          Code <code>{code}</code>, <Time value={askedAt} />. {description}
        </RowText>
        <Button aria-label={`Review ${code}`} onClick={() => setOpened(request)}>
          Review
        </Button>
      </li>
    )
  }

  const empty = (
    <CardBody>
      <p className="muted">
        Nobody waits. Someone is listed here when their name is already that of an account or a
        folder.
      </p>
    </CardBody>
  )
  return (
    <Card title="Waiting to sign in">
      <LoadedRows query={query} label="Waiting to sign in" empty={empty}>
        {(requests) => requests.map(row)}
      </LoadedRows>
      <ShowMore query={query} />
      {opened && <RequestDialog request={opened} onClose={() => setOpened(undefined)} />}
    </Card>
  )
}
