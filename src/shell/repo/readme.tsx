import { useQuery } from '@tanstack/react-query'
import { Card, CardBody } from '../../components/card.tsx'
import { Loaded, Skeleton } from '../../components/states.tsx'
import type { ForgeResource } from '../../model/resource.ts'
import { queries } from '../data/queries.ts'
import { Preformatted } from '../ui/preformatted.tsx'
import { findReadme } from './find-readme.ts'
import { MarkdownFile } from './markdown-file.tsx'
import { NotText } from './not-text.tsx'
import { rawPath } from './paths.ts'
import styles from './readme.module.css'

interface Props {
  repo: ForgeResource
  path: string
}

/** The README of a repository's front page. It is looked for where GitHub looks, in that order. */
export default function RepoReadme({ repo }: { repo: ForgeResource }) {
  const { entries } = useFolder(repo, '', true)
  const has = (folder: string) =>
    entries.some(({ name, type }) => name === folder && type === 'directory')
  const github = useFolder(repo, '.github', has('.github'))
  const inRoot = findReadme(entries)
  const docs = useFolder(repo, 'docs', has('docs') && !inRoot)
  if (github.isLoading) return <Skeleton rows={5} />
  const path = github.readme ?? inRoot ?? docs.readme
  return path && <Readme repo={repo} path={path} />
}

/** The README of the folder at `path`. Nothing if it has none, or if `path` is a file. */
export function FolderReadme({ repo, path }: Props) {
  const { readme } = useFolder(repo, path, true)
  return readme && <Readme repo={repo} path={readme} />
}

function useFolder(repo: ForgeResource, path: string, enabled: boolean) {
  const { data, isLoading } = useQuery({ ...queries.content(repo, path), enabled })
  const entries = data?.type === 'directory' ? data.entries : []
  const name = findReadme(entries)
  return { entries, isLoading, readme: name && (path ? `${path}/${name}` : name) }
}

function Readme({ repo, path }: Props) {
  return (
    <Card title={path}>
      <Loaded query={useQuery(queries.content(repo, path))} rows={5}>
        {(file) => {
          if (file.type !== 'file') return null
          if (file.markdown) return <MarkdownFile repo={repo} path={path} nodes={file.markdown} />
          if (file.text !== null)
            return <Preformatted className={styles.plain}>{file.text}</Preformatted>
          return (
            <CardBody>
              <p>
                This README is not shown here.{' '}
                <NotText url={rawPath(repo, path)} size={file.size} />
              </p>
            </CardBody>
          )
        }}
      </Loaded>
    </Card>
  )
}
