import { Field } from '../ui/field.tsx'
import styles from './preview.module.css'

interface JsonFieldProps {
  label: string
  text: string
  maxLength: number
  onChange(text: string): void
}

export function JsonField({ label, text, maxLength, onChange }: JsonFieldProps) {
  return (
    <Field label={label}>
      <textarea
        className={styles.json}
        rows={8}
        maxLength={maxLength}
        spellCheck={false}
        value={text}
        onChange={(event) => onChange(event.target.value)}
      />
    </Field>
  )
}
