import { File, Folder, FolderGit2 } from 'lucide-react'
import { Link } from 'wouter'
import type { Content } from '../../api/contract/repos.ts'
import { Rows } from '../../components/card.tsx'
import { formatBytes } from '../../model/bytes.ts'
import type { ForgeResource } from '../../model/resource.ts'
import { filePath } from './paths.ts'
import styles from './repo.module.css'

const ICONS = {
  directory: <Folder className={styles.folder} />,
  file: <File className="muted" />,
  submodule: <FolderGit2 className="muted" />,
}

interface FileListProps {
  repo: ForgeResource
  path: string
  directory: Content & { type: 'directory' }
}

export function FileList({ repo, path, directory }: FileListProps) {
  return (
    <Rows compact>
      {directory.entries.map(({ name, type, size }) => (
        <li key={name}>
          {ICONS[type]}
          {type === 'submodule' ? (
            <span className="truncate">{name}</span>
          ) : (
            <Link className="truncate" href={filePath(repo, path ? `${path}/${name}` : name)}>
              {name}
            </Link>
          )}
          <span className={styles.fact}>{size !== null && formatBytes(size)}</span>
        </li>
      ))}
      {directory.truncated && <li className="muted">Only the first 1,000 entries are listed.</li>}
    </Rows>
  )
}
