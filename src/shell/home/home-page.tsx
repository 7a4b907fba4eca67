import { useInfiniteQuery, useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import { Avatar } from '../../components/avatar.tsx'
import { Card, Rows, RowText } from '../../components/card.tsx'
import { resourcePath } from '../../model/address.ts'
import { CATALOG_PATH } from '../app-info/paths.ts'
import { queries, useViewer } from '../data/queries.ts'
import { RepoList } from '../profile/repo-list.tsx'
import { useTitle } from '../ui/use-title.ts'
import styles from './home-page.module.css'

export default function HomePage() {
  useTitle()
  const viewer = useViewer()
  const isDemo = Boolean(useQuery(queries.session()).data?.demoAccounts.length)
  const repos = useInfiniteQuery(queries.repos()).data
  const people = new Set(repos?.map(({ owner }) => owner))
  if (viewer) people.add(viewer.username)

  return (
    <div className="with-sidebar">
      <div className={styles.hero}>
        <h1>{viewer ? `Welcome, ${viewer.username}` : 'Every page has room for an app'}</h1>
        <p className="muted">
          Open a repository or a profile. The tabs and panels that you find there come from other
          sites, each in its own sandbox. <Link href={CATALOG_PATH}>Browse the catalog</Link> for
          more.
        </p>
        {isDemo && (
          <p className="muted">
            Any product can have apps.{' '}
            <a href={`http://desk.localhost:${location.port}`}>Open the helpdesk</a> to see an
            example.
          </p>
        )}
      </div>
      <RepoList />
      {people.size > 0 && (
        <Card title="People">
          <Rows>
            {[...people].map((owner) => (
              <li key={owner}>
                <Avatar name={owner} size={36} round />
                <RowText
                  title={<Link href={resourcePath({ kind: 'profile', owner })}>{owner}</Link>}
                />
              </li>
            ))}
          </Rows>
        </Card>
      )}
    </div>
  )
}
