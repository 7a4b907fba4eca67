import { FileQuestion } from 'lucide-react'
import type { Content } from '../../api/contract/repos.ts'
import { EmptyState } from '../../components/states.tsx'
import type { ForgeResource } from '../../model/resource.ts'
import { Preformatted } from '../ui/preformatted.tsx'
import { MarkdownFile } from './markdown-file.tsx'
import { rawPath } from './paths.ts'
import styles from './repo.module.css'

interface FileTextProps {
  repo: ForgeResource
  path: string
  file: Content & { type: 'file' }
}

export function FileText({ repo, path, file: { text, markdown } }: FileTextProps) {
  if (text === null) {
    return (
      <EmptyState icon={FileQuestion} title="This file is not shown here">
        It is binary or over 512 kB. <a href={rawPath(repo, path)}>Open the raw file</a>.
      </EmptyState>
    )
  }
  if (markdown) return <MarkdownFile repo={repo} path={path} nodes={markdown} />
  return <Preformatted className={styles.source} text={text} />
}
