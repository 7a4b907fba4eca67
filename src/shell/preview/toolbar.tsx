import type { Module } from '../../model/app.ts'
import { Field } from '../ui/field.tsx'
import { type PreviewParams, setPreviewParams, usePreviewParams } from './params.ts'
import styles from './preview.module.css'

const PAGES = { repo: 'Repository', profile: 'Profile' }
const VIEWERS = { anonymous: 'Signed out', read: 'Can read', write: 'Can write', admin: 'Admin' }
const THEMES = { '': 'As this site', light: 'Light', dark: 'Dark' }
const WIDTHS = { '': 'Fill', 375: 'Phone', 768: 'Tablet', 1280: 'Desktop' }
const LOCALES = ['en-US', 'en-GB', 'de-DE', 'fr-FR', 'pt-BR', 'ja-JP', 'ar-EG']

export const optionsOf = (values: string[]) =>
  Object.fromEntries(values.map((value) => [value, value]))

export function Toolbar({ modules, on }: { modules: Module[]; on: string }) {
  const { module = modules[0]?.key } = usePreviewParams()
  const names = Object.fromEntries(
    modules.map(({ key, label, type, on }) => [key, `${label} (${on} ${type})`]),
  )
  return (
    <div className={styles.toolbar}>
      <Select
        label="Module"
        options={{ '-': 'Overview', ...names }}
        value={module}
        onChange={(module) => setPreviewParams({ module, on: undefined, route: undefined })}
      />
      <Select
        label="Page"
        options={PAGES}
        value={on}
        onChange={(on) => setPreviewParams({ on, module: undefined, route: undefined })}
      />
      <ParamSelect name="viewer" label="Viewer" options={VIEWERS} />
      <ParamSelect name="theme" label="Theme" options={THEMES} />
      <ParamSelect name="locale" label="Locale" options={optionsOf(LOCALES)} />
      <ParamSelect name="width" label="Width" options={WIDTHS} />
    </div>
  )
}

interface SelectProps {
  label: string
  /** Labels by value. */
  options: Record<string, string>
  value: string | undefined
  onChange(value: string): void
}

/** A value that is not among the options, because it was typed into the URL, is added to them. */
export function Select({ label, options, value = '', onChange }: SelectProps) {
  return (
    <Field label={label}>
      <select value={value} onChange={(event) => onChange(event.target.value)}>
        {Object.entries({ ...options, [value]: options[value] ?? value }).map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </Field>
  )
}

type ParamSelectProps = Pick<SelectProps, 'label' | 'options'> & { name: keyof PreviewParams }

/** A select that shows and sets one of the preview's parameters. */
export function ParamSelect({ name, ...props }: ParamSelectProps) {
  const value = usePreviewParams()[name]?.toString()
  return <Select {...props} value={value} onChange={(to) => setPreviewParams({ [name]: to })} />
}
