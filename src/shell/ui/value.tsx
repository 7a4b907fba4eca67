import type { ReactNode } from 'react'
import styles from './value.module.css'

interface ValueProps {
  label: string
  actions?: ReactNode
  children: string
}

/** Text that one click selects, with a label above it and buttons beside it. */
export function Value({ label, actions, children }: ValueProps) {
  return (
    <fieldset className={styles.value}>
      <legend>{label}</legend>
      <code className={styles.copyable}>{children}</code>
      {actions && <div className="oriel-actions">{actions}</div>}
    </fieldset>
  )
}
