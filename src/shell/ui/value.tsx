import type { ReactNode } from 'react'
import styles from './value.module.css'

/** One click selects all of the text. */
export function CopyableText({ children }: { children: string }) {
  return <code className={styles.copyable}>{children}</code>
}

interface ValueProps {
  label: string
  actions?: ReactNode
  children: string
}

/** Copyable text with a label above it and buttons beside it. */
export function Value({ label, actions, children }: ValueProps) {
  return (
    <fieldset className={styles.value}>
      <legend>{label}</legend>
      <CopyableText>{children}</CopyableText>
      {actions}
    </fieldset>
  )
}
