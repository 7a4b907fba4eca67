import { ImageOff } from 'lucide-react'
import { useState } from 'react'
import { EmptyState } from '../../components/states.tsx'
import { formatBytes } from '../../model/bytes.ts'
import styles from './repo.module.css'

interface FileImageProps {
  path: string
  url: string
  size: number
}

/** An image is only ever put in an `<img>`, where an SVG can run no script and load nothing. */
export function FileImage({ path, url, size }: FileImageProps) {
  const [hasFailed, setFailed] = useState(false)
  if (hasFailed) {
    return (
      <EmptyState icon={ImageOff} title="This image could not be shown">
        It is damaged, in a format that this browser does not read, or did not arrive.{' '}
        <a href={url}>Open the raw file</a> ({formatBytes(size)}).
      </EmptyState>
    )
  }
  return (
    <figure className={styles.image}>
      <img src={url} alt={path} onError={() => setFailed(true)} />
      <figcaption className="muted">{formatBytes(size)}</figcaption>
    </figure>
  )
}
