import { useInfiniteQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import type { RepoSummary } from '../../api/contract/repos.ts'
import { Avatar } from '../../components/avatar.tsx'
import { Card, Rows, RowText, ShowMore } from '../../components/card.tsx'
import { Loaded } from '../../components/states.tsx'
import { PrivateTag } from '../../components/tag.tsx'
import { resourcePath } from '../../model/address.ts'
import { queries } from '../data/queries.ts'
import { NoRepos } from './no-repos.tsx'

/** One user's repositories, or without `owner` everyone's. */
export function RepoList({ owner }: { owner?: string }) {
  const query = useInfiniteQuery(queries.repos(owner))
  const row = (repo: RepoSummary) => {
    const href = resourcePath({ kind: 'repo', ...repo })
    return (
      <li key={repo.fullName}>
        <Avatar name={repo.name} size={36} />
        <RowText title={<Link href={href}>{owner ? repo.name : repo.fullName}</Link>}>
          {repo.description}
        </RowText>
        {!repo.isPublic && <PrivateTag />}
      </li>
    )
  }
  return (
    <Card title="Repositories">
      <Loaded query={query}>
        {(repos) => (
          <>
            {repos.length === 0 && <NoRepos owner={owner} />}
            <Rows>{repos.map(row)}</Rows>
            <ShowMore query={query} />
          </>
        )}
      </Loaded>
    </Card>
  )
}
