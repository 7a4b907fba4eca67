import type { ReactNode } from 'react'
import styles from './field.module.css'

/** A form control under its label. */
export function Field({
  label,
  hidden,
  children,
}: {
  label: string
  hidden?: boolean
  children: ReactNode
}) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is its child
    <label className={styles.field} hidden={hidden}>
      <span>{label}</span>
      {children}
    </label>
  )
}
