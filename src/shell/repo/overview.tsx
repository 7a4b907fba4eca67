import { useQuery } from '@tanstack/react-query'
import { GitBranch } from 'lucide-react'
import { Suspense } from 'react'
import { Link } from 'wouter'
import type { Head } from '../../api/contract/repos.ts'
import { Card } from '../../components/card.tsx'
import { Loaded } from '../../components/states.tsx'
import { resourcePath } from '../../model/address.ts'
import { type ForgeResource, resourceName } from '../../model/resource.ts'
import { queries } from '../data/queries.ts'
import { lazy } from '../ui/lazy.ts'
import { useTitle } from '../ui/use-title.ts'
import { CommitList } from './commit-list.tsx'
import { EmptyRepo } from './empty-repo.tsx'
import { FileList } from './file-list.tsx'
import styles from './repo.module.css'

const Readme = lazy(() => import('./readme.tsx'))

export function RepoOverview({ repo }: { repo: ForgeResource }) {
  useTitle(resourceName(repo))
  const head = useQuery(queries.repo(repo)).data?.head
  const root = useQuery(queries.content(repo, ''))

  if (head === null) {
    return (
      <Card>
        <EmptyRepo repo={repo} />
      </Card>
    )
  }
  return (
    <div className="stack">
      <Card title="Files" aside={head && <HeadName head={head} />}>
        <Loaded query={root} rows={6}>
          {(content) =>
            content.type === 'directory' && <FileList repo={repo} path="" directory={content} />
          }
        </Loaded>
      </Card>
      {/* The commits wait for the file list, which would push them down when it loads. */}
      {!root.isPending && (
        <Card
          title="Recent commits"
          aside={<Link href={`${resourcePath(repo)}/-/commits`}>View all</Link>}
        >
          <CommitList repo={repo} limit={4} />
        </Card>
      )}
      <Suspense>
        <Readme repo={repo} />
      </Suspense>
    </div>
  )
}

function HeadName({ head }: { head: Head }) {
  return (
    <span className={styles.head}>
      <GitBranch />
      <span className="truncate">{head.branch ?? `Detached at ${head.commit.slice(0, 7)}`}</span>
    </span>
  )
}
