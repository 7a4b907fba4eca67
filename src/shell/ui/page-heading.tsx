import type { ReactNode } from 'react'
import styles from './page-heading.module.css'

interface PageHeadingProps {
  title: string
  /** Use 2 under a resource's header, which already has the page's h1. */
  level?: 1 | 2
  children?: ReactNode
  actions?: ReactNode
}

export function PageHeading({ title, level = 1, children, actions }: PageHeadingProps) {
  const Title = `h${level}` as const
  return (
    <div className={styles.heading}>
      <div>
        <Title>{title}</Title>
        {children && <p className="muted">{children}</p>}
      </div>
      {actions && <div className="oriel-actions">{actions}</div>}
    </div>
  )
}
