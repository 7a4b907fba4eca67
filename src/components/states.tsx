import type { UseQueryResult } from '@tanstack/react-query'
import { CloudOff, type LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { messageOf } from '../model/error.ts'
import { Button } from './button.tsx'
import styles from './states.module.css'

interface EmptyStateProps {
  icon: LucideIcon
  title: string
  /** Set this when the page shows nothing else, so that the title becomes its h1. */
  isPage?: boolean
  children?: ReactNode
  actions?: ReactNode
}

export function EmptyState({ icon: Icon, title, isPage, children, actions }: EmptyStateProps) {
  const Title = isPage ? 'h1' : 'p'
  return (
    <div className={styles.empty} data-page={isPage}>
      <span className={styles.icon}>
        <Icon />
      </span>
      <Title className={styles.title}>{title}</Title>
      {children && <p className="muted">{children}</p>}
      {actions && <div className="oriel-actions">{actions}</div>}
    </div>
  )
}

export function Skeleton({ rows }: { rows: number }) {
  return (
    <div
      className={styles.skeleton}
      style={{ height: rows * 41 - 1 }}
      role="status"
      aria-busy
      aria-label="Loading"
    />
  )
}

export function Failure({ error, retry }: { error: unknown; retry(): unknown }) {
  const action = <Button onClick={retry}>Try again</Button>
  return (
    <div role="alert">
      <EmptyState icon={CloudOff} title="This could not be loaded" actions={action}>
        {messageOf(error)}
      </EmptyState>
    </div>
  )
}

export interface LoadedProps<Data> {
  query: Pick<UseQueryResult<Data>, 'data' | 'error'> & { refetch(): unknown }
  rows?: number
  children(data: Data): ReactNode
}

/** A query's data, or its loading or error state. */
export function Loaded<Data>({ query, rows = 3, children }: LoadedProps<Data>) {
  if (query.data !== undefined) return children(query.data)
  return query.error ? (
    <Failure error={query.error} retry={() => query.refetch()} />
  ) : (
    <Skeleton rows={rows} />
  )
}
