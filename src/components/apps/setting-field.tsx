import { type ChangeEvent, useId } from 'react'
import type { Setting } from '../../model/declared-settings.ts'
import { choicesOf, SECRET_IS_STALE, type SettingValue } from '../../model/settings.ts'
import { Button } from '../button.tsx'
import { Tag } from '../tag.tsx'
import styles from './settings-form.module.css'

/** What a control holds once it is edited. Null marks a secret that is to be removed. */
export type Entry = string | boolean | null

interface SettingFieldProps {
  setting: Setting
  saved: SettingValue | undefined
  entry: Entry | undefined
  /** Where the app's remotes send this setting. */
  origins: string[]
  isFaulty: boolean
  onChange(entry: Entry): void
}

/** One setting's label, control and help. */
export function SettingField(props: SettingFieldProps) {
  const { setting, origins } = props
  const { type, label, help, required } = setting
  const id = useId()
  const hosts = origins.map((origin) => origin.replace('https://', '')).join(' and ')
  return (
    <div className={styles.field} data-type={type}>
      <div className={styles.label}>
        <label htmlFor={id}>{label}</label>
        {type === 'secret' && <Tag>Secret</Tag>}
        {required && type !== 'boolean' && <small aria-hidden>Required</small>}
      </div>
      <Control id={id} {...props} />
      <small id={`${id}-help`} className={styles.help}>
        {help && <span>{help}</span>}
        {type === 'secret' && (
          <span>Nobody can read it back.{hosts && ` It is sent only to ${hosts}.`}</span>
        )}
      </small>
    </div>
  )
}

function Control(props: SettingFieldProps & { id: string }) {
  const { id, setting, saved, entry, isFaulty, onChange } = props
  const { type, key, required } = setting
  const described = { id, name: key, 'aria-describedby': `${id}-help`, 'aria-invalid': isFaulty }
  const typed = {
    ...described,
    required,
    value: String(entry ?? saved ?? ''),
    onChange: ({ target }: ChangeEvent<{ value: string }>) => onChange(target.value),
  }

  switch (type) {
    case 'text':
      return <input {...typed} autoComplete="off" />
    case 'number':
      return <input {...typed} type="number" step="any" />
    case 'boolean':
      return (
        <input
          {...described}
          type="checkbox"
          checked={Boolean(entry ?? saved)}
          onChange={({ target }) => onChange(target.checked)}
        />
      )
    case 'choice':
      return (
        <select {...typed}>
          {setting.default === undefined && (
            <option value="">{required ? 'Choose…' : 'None'}</option>
          )}
          {choicesOf(setting).map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )
    case 'secret': {
      const isRemoved = entry === null
      const isStored = saved !== undefined
      const state = saved === SECRET_IS_STALE ? 'Enter it again' : 'Saved. Type to replace it'
      return (
        <div className={styles.secret}>
          <input
            {...typed}
            type="password"
            // Otherwise a browser would fill in the admin's own password, and so send it away.
            autoComplete="new-password"
            required={required && !saved && !isRemoved}
            value={String(entry ?? '')}
            placeholder={isRemoved ? 'Will be removed' : isStored ? state : undefined}
          />
          {isStored && (
            <Button aria-describedby={id} onClick={() => onChange(isRemoved ? '' : null)}>
              {isRemoved ? 'Keep' : 'Remove'}
            </Button>
          )}
        </div>
      )
    }
  }
}
