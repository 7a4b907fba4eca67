import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query'
import { SearchX } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Listing } from '../../api/contract/apps.ts'
import type { InstalledApps } from '../../api/contract/installations.ts'
import type { TargetClient } from '../../api/target-client.ts'
import { Avatar } from '../avatar.tsx'
import { Card, CardBody, RowText, ShowMore } from '../card.tsx'
import { LoadedRows } from '../loaded-rows.tsx'
import { LIVE } from '../query-client.ts'
import { EmptyState } from '../states.tsx'
import { Tag } from '../tag.tsx'
import styles from './apps.module.css'
import { Byline } from './byline.tsx'
import { blurbOf, obstacleTo } from './wording.ts'

const PAGE_SIZE = 8

interface AppFinderProps {
  client: TargetClient
  /** Undefined while it loads. It says which product's apps to find. */
  installed: InstalledApps | undefined
  catalogLink?: ReactNode
  onChoose(app: Listing): void
}

export function AppFinder({ catalogLink, installed, ...props }: AppFinderProps) {
  const [text, setText] = useState('')
  const words = text.trim()
  return (
    <Card title="Add an app" aside={catalogLink}>
      <CardBody>
        <input
          type="search"
          aria-label="Find an app"
          placeholder="Type an app’s name"
          maxLength={200}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </CardBody>
      {installed && (words || !catalogLink) && (
        <Results {...props} installed={installed} words={words} />
      )}
    </Card>
  )
}

type ResultsProps = AppFinderProps & { installed: InstalledApps; words: string }

function Results({ client, installed, words, onChoose }: ResultsProps) {
  const { product, target } = installed
  const query = useInfiniteQuery({
    queryKey: [LIVE, 'find-apps', product, words],
    queryFn: ({ pageParam }) =>
      client.search({ q: words, product, page: pageParam, limit: PAGE_SIZE }),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ next }) => next,
    select: ({ pages }) => pages.flatMap(({ apps }) => apps),
    staleTime: 0,
    placeholderData: keepPreviousData,
  })

  function renderResult(app: Listing) {
    const isOn = installed.apps.some(({ id, enabled }) => id === app.id && enabled)
    const obstacle = obstacleTo(target, app)
    const name = (
      <button type="button" className={styles.wholeRow} onClick={() => onChoose(app)}>
        {app.name}
      </button>
    )
    return (
      <li key={app.id}>
        <Avatar name={app.name} icon={app.icon} size={36} />
        <RowText title={name} footer={<Byline app={app} />}>
          {obstacle ?? blurbOf(app)}
        </RowText>
        {isOn ? <Tag tone="success">On</Tag> : !obstacle && <Tag tone="accent">Review</Tag>}
      </li>
    )
  }

  const empty = (
    <EmptyState
      icon={SearchX}
      title={words ? `No app matches “${words}”` : 'No app has been published yet'}
    >
      {words ? 'Try fewer words.' : 'Ask an operator to add some, or publish one of your own.'}
    </EmptyState>
  )
  return (
    <div className={styles.results}>
      <LoadedRows query={query} label="Matching apps" empty={empty}>
        {(apps) => apps.map(renderResult)}
      </LoadedRows>
      <ShowMore query={query} />
    </div>
  )
}
