import { useMemo } from 'react'
import type { MarkdownNode } from '../../api/contract/markdown.ts'
import type { ForgeResource } from '../../model/resource.ts'
import { Markdown } from '../ui/markdown.tsx'
import { filePath, rawPath } from './paths.ts'
import styles from './readme.module.css'

interface MarkdownFileProps {
  repo: ForgeResource
  path: string
  nodes: MarkdownNode[]
}

/** Markdown whose relative links and images lead to the repository's files. */
export function MarkdownFile({ repo, path, nodes }: MarkdownFileProps) {
  const pages = filePath(repo, '')
  const raw = rawPath(repo, '')
  const place = useMemo(() => ({ path, pages, raw }), [path, pages, raw])
  return (
    <div className={styles.document}>
      <Markdown key={path} nodes={nodes} place={place} />
    </div>
  )
}
