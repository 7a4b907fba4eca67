import { type ReactNode, type SubmitEvent, useEffect, useRef, useState } from 'react'
import type { App } from '../../model/app.ts'
import type { Setting } from '../../model/declared-settings.ts'
import { messageOf, OrielError } from '../../model/error.ts'
import { own } from '../../model/records.ts'
import { originsGiven } from '../../model/remote.ts'
import type { SettingChanges, SettingValues } from '../../model/settings.ts'
import { Caution } from '../caution.tsx'
import { type Entry, SettingField } from './setting-field.tsx'
import styles from './settings-form.module.css'

interface SettingsFormProps {
  /** For a submit button outside the form. */
  id?: string
  app: Pick<App, 'settings' | 'remotes'>
  /** As an admin reads them, with a mark in place of each stored secret. */
  values: SettingValues
  /** The app is on its admin's own pages, where there is no other visitor. */
  isPersonal?: boolean
  /** Why the last save failed. */
  error?: unknown
  /** Gets only what was edited, so that it cannot undo another admin's change to the rest. */
  onSave(changes: SettingChanges): void
  children?: ReactNode
}

/** The form for an app's declared settings. Give it a new `key` to discard the edits. */
export function SettingsForm(props: SettingsFormProps) {
  const { id, app, values, isPersonal, error, onSave, children } = props
  const form = useRef<HTMLFormElement>(null)
  const { settings = [] } = app
  const [entries, setEntries] = useState(new Map<string, Entry>())
  const faults = faultsIn(error)
  const hasVisible = settings.some(({ type }) => type !== 'secret')
  const hasSecret = settings.some(({ type }) => type === 'secret')

  // In a long form, the faulty field may be far from the message.
  useEffect(() => {
    if (error) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus()
  }, [error])

  function submit(event: SubmitEvent) {
    event.preventDefault()
    const changes = settings.flatMap((setting) => {
      const change = changeOf(setting, entries.get(setting.key), own(values, setting.key))
      return change === undefined ? [] : [[setting.key, change]]
    })
    onSave(Object.fromEntries(changes))
  }

  return (
    <form ref={form} id={id} className={styles.form} onSubmit={submit}>
      {hasVisible && (
        <p className="muted">
          {isPersonal ? 'The app' : 'Visitors'} can see these settings
          {hasSecret && ', except for the secrets'}.
        </p>
      )}
      {settings.map((setting) => (
        <SettingField
          key={setting.key}
          setting={setting}
          saved={own(values, setting.key)}
          entry={entries.get(setting.key)}
          origins={originsGiven(app, setting.key)}
          isFaulty={Object.hasOwn(faults, setting.key)}
          onChange={(entry) => setEntries((before) => new Map(before).set(setting.key, entry))}
        />
      ))}
      {Boolean(error) && <Caution isAlert>{messageOf(error)}</Caution>}
      {children}
    </form>
  )
}

const faultsIn = (error: unknown): object =>
  Object(error instanceof OrielError && error.details.faults)

/** Turns what a control holds into what is saved. Undefined leaves the setting as it is. */
function changeOf({ type, required }: Setting, entry: Entry | undefined, saved: unknown) {
  // A box that is left empty says "no", which is an answer.
  if (type === 'boolean' && required && saved === undefined) return entry ?? false
  if (typeof entry !== 'string') return entry
  if (type === 'secret') return entry.trim() || undefined
  // An emptied field goes back to its default.
  if (entry === '') return null
  return type === 'number' ? Number(entry) : entry
}
