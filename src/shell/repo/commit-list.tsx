import { useInfiniteQuery } from '@tanstack/react-query'
import { Avatar } from '../../components/avatar.tsx'
import { Rows, ShowMore } from '../../components/card.tsx'
import { Loaded } from '../../components/states.tsx'
import type { ForgeResource } from '../../model/resource.ts'
import { queries } from '../data/queries.ts'
import { Time } from '../ui/time.tsx'
import { EmptyRepo } from './empty-repo.tsx'
import styles from './repo.module.css'

interface CommitListProps {
  repo: ForgeResource
  limit: number
  canPage?: boolean
}

export function CommitList({ repo, limit, canPage }: CommitListProps) {
  const query = useInfiniteQuery(queries.commits(repo, limit))
  return (
    <Loaded query={query} rows={Math.min(limit, 10)}>
      {(commits) => (
        <>
          {commits.length === 0 && <EmptyRepo repo={repo} />}
          <Rows compact>
            {commits.map(({ hash, subject, author, date }) => (
              <li key={hash}>
                <Avatar name={author} size={20} round />
                <span className="truncate">{subject}</span>
                <span className={styles.fact}>
                  <span className={styles.optional}>{author} · </span>
                  <Time value={date} />
                </span>
                <code className={styles.hash}>{hash.slice(0, 7)}</code>
              </li>
            ))}
          </Rows>
          {canPage && <ShowMore query={query} />}
        </>
      )}
    </Loaded>
  )
}
