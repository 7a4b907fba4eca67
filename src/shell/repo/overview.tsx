import { useQuery } from '@tanstack/react-query'
import { GitBranch } from 'lucide-react'
import { Link } from 'wouter'
import type { Head } from '../../api/contract/repos.ts'
import { Card } from '../../components/card.tsx'
import { Loaded } from '../../components/states.tsx'
import { resourcePath } from '../../model/address.ts'
import { type ForgeResource, resourceName } from '../../model/resource.ts'
import { queries } from '../data/queries.ts'
import { useTitle } from '../ui/use-title.ts'
import { CommitList } from './commit-list.tsx'
import { EmptyRepo } from './empty-repo.tsx'
import { FileList } from './file-list.tsx'
import { FileText } from './file-text.tsx'
import styles from './repo.module.css'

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
  const files = root.data?.type === 'directory' ? root.data.entries : []
  const readme = files.find(
    ({ name, type }) => type === 'file' && /^readme(\.(md|markdown|txt|rst))?$/i.test(name),
  )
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
      {readme && <Readme repo={repo} path={readme.name} />}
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

function Readme({ repo, path }: { repo: ForgeResource; path: string }) {
  return (
    <Card title={path}>
      <Loaded query={useQuery(queries.content(repo, path))} rows={5}>
        {(content) =>
          content.type === 'file' && <FileText repo={repo} path={path} file={content} />
        }
      </Loaded>
    </Card>
  )
}
