import { useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import { usePathname } from 'wouter/use-browser-location'
import { Card } from '../../components/card.tsx'
import { failedWith } from '../../components/query-client.ts'
import { Loaded } from '../../components/states.tsx'
import { decodeSegment, resourcePath } from '../../model/address.ts'
import { type ForgeResource, resourceName } from '../../model/resource.ts'
import { queries } from '../data/queries.ts'
import { NotFound } from '../ui/not-found.tsx'
import { useTitle } from '../ui/use-title.ts'
import { EmptyRepo } from './empty-repo.tsx'
import { FileList } from './file-list.tsx'
import { FileViews } from './file-views.tsx'
import { filePath, rawPath } from './paths.ts'
import { FolderReadme } from './readme.tsx'

export default function FilesPage({ repo }: { repo: ForgeResource & { kind: 'repo' } }) {
  const segments = usePathname().split('/').slice(5).filter(Boolean).map(decodeSegment)
  const path = segments.join('/')
  const query = useQuery(queries.content(repo, path))
  const isEmpty = useQuery(queries.repo(repo)).data?.head === null
  useTitle(path, resourceName(repo))
  if (failedWith(query.error, 'not-found')) return <NotFound />
  if (isEmpty)
    return (
      <Card>
        <EmptyRepo repo={repo} />
      </Card>
    )

  const breadcrumbs = (
    <>
      <Link href={resourcePath(repo)}>{repo.name}</Link>
      {segments.map((name, index) => {
        const href = filePath(repo, segments.slice(0, index + 1).join('/'))
        return (
          <span key={href}>
            <span className="muted"> / </span>
            <Link href={href}>{name}</Link>
          </span>
        )
      })}
    </>
  )
  return (
    <div className="stack">
      <Card
        title={breadcrumbs}
        aside={query.data?.type === 'file' && <a href={rawPath(repo, path)}>Raw</a>}
      >
        <Loaded query={query} rows={6}>
          {(content) =>
            content.type === 'directory' ? (
              <FileList repo={repo} path={path} directory={content} />
            ) : (
              <FileViews key={path} repo={repo} path={path} file={content} />
            )
          }
        </Loaded>
      </Card>
      <FolderReadme repo={repo} path={path} />
    </div>
  )
}
