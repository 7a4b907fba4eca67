import { FileQuestion } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Content } from '../../api/contract/repos.ts'
import { Button } from '../../components/button.tsx'
import { EmptyState } from '../../components/states.tsx'
import type { ForgeResource } from '../../model/resource.ts'
import { FileImage } from './file-image.tsx'
import { FileSource } from './file-source.tsx'
import { isImage } from './file-types.ts'
import { useChosenView } from './linked-lines.ts'
import { MarkdownFile } from './markdown-file.tsx'
import { NotText } from './not-text.tsx'
import { rawPath } from './paths.ts'
import styles from './repo.module.css'

interface FileTextProps {
  repo: ForgeResource
  path: string
  file: Content & { type: 'file' }
}

/** A file as Oriel shows it without an app: as an image, as a document or as code. */
export function FileText({ repo, path, file: { text, markdown, size } }: FileTextProps) {
  const url = rawPath(repo, path)
  const code = text !== null && <FileSource path={path} text={text} />

  if (isImage(path) && size > 0) {
    const image = <FileImage key={size} path={path} url={url} size={size} />
    return code ? <PreviewOrCode preview={image} code={code} /> : image
  }
  if (markdown && size > 0) {
    const preview = <MarkdownFile repo={repo} path={path} nodes={markdown} />
    return <PreviewOrCode preview={preview} code={code} />
  }
  return (
    code || (
      <EmptyState icon={FileQuestion} title="This file is not shown here">
        <NotText url={url} size={size} />
      </EmptyState>
    )
  )
}

function PreviewOrCode({ preview, code }: { preview: ReactNode; code: ReactNode }) {
  const [view = 'Preview', choose] = useChosenView<'Preview' | 'Code'>('Code')
  return (
    <>
      <fieldset className={styles.views} aria-label="Show">
        {(['Preview', 'Code'] as const).map((name) => (
          <Button key={name} aria-pressed={name === view} onClick={() => choose(name)}>
            {name}
          </Button>
        ))}
      </fieldset>
      {view === 'Code' ? code : preview}
    </>
  )
}
