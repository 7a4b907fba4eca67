import type { UseInfiniteQueryResult } from '@tanstack/react-query'
import type { MouseEvent, PropsWithChildren, ReactNode } from 'react'
import { Button } from './button.tsx'
import styles from './card.module.css'

interface CardProps {
  title?: ReactNode
  aside?: ReactNode
  /** Puts all of the children in a `CardBody`. */
  padded?: boolean
  children: ReactNode
}

export function Card({ title, aside, padded, children }: CardProps) {
  return (
    <section className={styles.card}>
      {title && (
        <div className={styles.header}>
          <h2 className="truncate">{title}</h2>
          {aside}
        </div>
      )}
      {padded ? <CardBody>{children}</CardBody> : children}
    </section>
  )
}

export function CardBody({ children }: { children: ReactNode }) {
  return <div className={styles.body}>{children}</div>
}

type RowsProps = PropsWithChildren<{ compact?: boolean; label?: string }>

/** A card's list. Each `li` is one row, with a rule between them. */
export function Rows({ compact, label, children }: RowsProps) {
  return (
    <ul className={styles.rows} data-compact={compact} aria-label={label}>
      {children}
    </ul>
  )
}

interface RowTextProps {
  title: ReactNode
  children?: ReactNode
  /** Comes last and is never cut, however long the details are. */
  footer?: ReactNode
}

/** The part of a row that takes the spare width: a title, with muted details below it. */
export function RowText({ title, children, footer }: RowTextProps) {
  return (
    <div className={styles.text}>
      <div className={styles.title}>{title}</div>
      {children && <div className={styles.detail}>{children}</div>}
      {footer}
    </div>
  )
}

export function ShowMore({ query }: { query: UseInfiniteQueryResult }) {
  if (!query.hasNextPage) return null

  /** The button goes with the last page, so the focus moves to where the new rows begin. */
  async function showMore({ currentTarget }: MouseEvent) {
    const lastRow = currentTarget.parentElement?.previousElementSibling?.lastElementChild
    const { hasNextPage } = await query.fetchNextPage({ cancelRefetch: false })
    if (hasNextPage || !(lastRow instanceof HTMLElement)) return
    lastRow.tabIndex = -1
    lastRow.focus({ preventScroll: true })
  }
  return (
    <div className={styles.more}>
      <Button onClick={showMore}>
        {query.isFetchNextPageError ? 'That failed. Try again' : 'Show more'}
      </Button>
    </div>
  )
}
