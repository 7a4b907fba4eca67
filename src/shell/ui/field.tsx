import type { PropsWithChildren } from 'react'
import styles from './field.module.css'

type FieldProps = PropsWithChildren<{ label: string; hidden?: boolean }>

/** A form control under its label. */
export function Field({ label, hidden, children }: FieldProps) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is its child
    <label className={styles.field} hidden={hidden}>
      <span>{label}</span>
      {children}
    </label>
  )
}
