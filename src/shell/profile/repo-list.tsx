import { useInfiniteQuery } from '@tanstack/react-query'
import { FolderGit2, Lock } from 'lucide-react'
import { Link } from 'wouter'
import { resourcePath } from '../../model/address.ts'
import { queries } from '../data/queries.ts'
import { Avatar } from '../ui/avatar.tsx'
import { Card, Rows, RowText, ShowMore } from '../ui/card.tsx'
import { EmptyState, Loaded } from '../ui/states.tsx'
import { Tag } from '../ui/tag.tsx'

/** One user's repositories, or without `owner` everyone's. */
export function RepoList({ owner }: { owner?: string }) {
  const query = useInfiniteQuery(queries.repos(owner))
  return (
    <Card title="Repositories">
      <Loaded query={query}>
        {({ pages }) => (
          <>
            {pages[0]?.repos.length === 0 && (
              <EmptyState icon={FolderGit2} title="No repositories to show">
                Private ones appear only to their owner and collaborators.
              </EmptyState>
            )}
            <Rows roomy>
              {pages
                .flatMap(({ repos }) => repos)
                .map((repo) => (
                  <li key={repo.fullName}>
                    <Avatar name={repo.name} size={36} />
                    <RowText
                      title={
                        <Link href={resourcePath({ kind: 'repo', ...repo })}>
                          {owner ? repo.name : repo.fullName}
                        </Link>
                      }
                    >
                      {repo.description}
                    </RowText>
                    {!repo.isPublic && (
                      <Tag>
                        <Lock /> Private
                      </Tag>
                    )}
                  </li>
                ))}
            </Rows>
            <ShowMore query={query} />
          </>
        )}
      </Loaded>
    </Card>
  )
}
