import type { ReactNode } from 'react'
import { Rows } from './card.tsx'
import { Loaded, type LoadedProps } from './states.tsx'

interface LoadedRowsProps<Data> extends Pick<LoadedProps<Data>, 'query'> {
  label?: string
  /** Shown instead of the list if it has no rows. */
  empty: ReactNode
  children(data: Data): ReactNode[]
}

/** A card's list of a query's data, or its loading, error or empty state. */
export function LoadedRows<Data>({ query, label, empty, children }: LoadedRowsProps<Data>) {
  function list(data: Data) {
    const rows = children(data)
    if (rows.length === 0) return empty
    return <Rows label={label}>{rows}</Rows>
  }
  return <Loaded query={query}>{list}</Loaded>
}
