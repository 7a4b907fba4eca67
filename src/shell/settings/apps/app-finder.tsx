import { keepPreviousData, useQuery } from '@tanstack/react-query'
import { SearchX } from 'lucide-react'
import { useState } from 'react'
import { Link } from 'wouter'
import { catalogApi } from '../../../api/catalog-client.ts'
import type { Listing } from '../../../api/contract/apps.ts'
import type { InstalledApp } from '../../../api/contract/installations.ts'
import { type Target, whyNotInstallable } from '../../../model/target.ts'
import { CATALOG_PATH } from '../../app-info/paths.ts'
import { blurbOf } from '../../app-info/wording.ts'
import { Avatar } from '../../ui/avatar.tsx'
import { Card, CardBody, Rows, RowText } from '../../ui/card.tsx'
import { EmptyState, Loaded } from '../../ui/states.tsx'
import { Tag } from '../../ui/tag.tsx'
import styles from './apps.module.css'

const MAX_RESULTS = 8

interface AppFinderProps {
  target: Target
  installed: InstalledApp[]
  onChoose(app: Listing): void
}

export function AppFinder({ target, installed, onChoose }: AppFinderProps) {
  const [text, setText] = useState('')
  const words = text.trim()
  const query = useQuery({
    queryKey: ['find-apps', words],
    queryFn: () => catalogApi.searchApps({ q: words, limit: MAX_RESULTS }),
    enabled: words !== '',
    staleTime: 0,
    placeholderData: keepPreviousData,
  })

  function renderResult(app: Listing) {
    const isOn = installed.some(({ id, enabled }) => id === app.id && enabled)
    const obstacle = whyNotInstallable(target.kind, app, location.origin)
    const name = (
      <button type="button" className={styles.wholeRow} onClick={() => onChoose(app)}>
        {app.name}
      </button>
    )
    return (
      <li key={app.id}>
        <Avatar name={app.name} icon={app.icon} size={36} />
        <RowText title={name}>{obstacle ?? blurbOf(app)}</RowText>
        {isOn ? <Tag tone="success">On</Tag> : !obstacle && <Tag tone="accent">Review</Tag>}
      </li>
    )
  }

  return (
    <Card title="Add an app" aside={<Link href={CATALOG_PATH}>Browse the catalog</Link>}>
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
      {words && (
        <div className={styles.results}>
          <Loaded query={query} rows={2}>
            {({ apps, next }) =>
              apps.length === 0 ? (
                <EmptyState icon={SearchX} title={`No app matches “${words}”`} />
              ) : (
                <Rows label="Matching apps">
                  {apps.map(renderResult)}
                  {next && <li className="muted">More apps match. Type more of the name.</li>}
                </Rows>
              )
            }
          </Loaded>
        </div>
      )}
    </Card>
  )
}
