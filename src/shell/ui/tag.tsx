import type { ReactNode } from 'react'
import styles from './tag.module.css'

export function Tag({
  children,
  tone,
}: {
  children: ReactNode
  tone?: 'accent' | 'warning' | 'danger' | 'success'
}) {
  return (
    <span className={styles.tag} data-tone={tone}>
      {children}
    </span>
  )
}
