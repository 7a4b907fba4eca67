import type { ReactNode } from 'react'
import styles from '../settings/settings.module.css'

/** A labelled text to copy, which one click selects. */
export function Value({
  label,
  actions,
  children,
}: {
  label: string
  actions?: ReactNode
  children: string
}) {
  return (
    <fieldset className={styles.value}>
      <legend>{label}</legend>
      <code className={styles.secret}>{children}</code>
      {actions}
    </fieldset>
  )
}
