import { useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import type { Listing } from '../../../api/contract/apps.ts'
import { Byline } from '../../../components/apps/byline.tsx'
import { blurbOf, obstacleTo } from '../../../components/apps/wording.ts'
import { Avatar } from '../../../components/avatar.tsx'
import { Button } from '../../../components/button.tsx'
import { Card, Rows, RowText } from '../../../components/card.tsx'
import type { ForgeResource } from '../../../model/resource.ts'
import { appPath } from '../../app-info/paths.ts'
import { catalogQueries } from '../../app-info/queries.ts'
import styles from './suggestions.module.css'

/** Apps that recognize a repository's files. The list is optional, so no error is shown for it. */
export function Suggestions({
  repo,
  onChoose,
}: {
  repo: ForgeResource
  onChoose(app: Listing): void
}) {
  const suggestions = useQuery(catalogQueries.suggestions(repo)).data?.suggestions ?? []
  if (suggestions.length === 0) return null
  return (
    <Card title="Suggested for this repository">
      <Rows label="Suggested apps">
        {suggestions.map(({ app, reasons }) => {
          const obstacle = obstacleTo('repo', app)
          return (
            <li key={app.id}>
              <Avatar name={app.name} icon={app.icon} size={36} />
              <div className={styles.suggestion}>
                <small>{reasons.join(' · ')}</small>
                <RowText
                  title={<Link href={appPath(app)}>{app.name}</Link>}
                  footer={<Byline app={app} />}
                >
                  {obstacle ?? blurbOf(app)}
                </RowText>
              </div>
              {!obstacle && (
                <Button aria-label={`Review ${app.name}`} onClick={() => onChoose(app)}>
                  Review
                </Button>
              )}
            </li>
          )
        })}
      </Rows>
    </Card>
  )
}
