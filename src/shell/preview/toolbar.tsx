import type { PickedFile, PreviewScenario } from '../../api/contract/preview.ts'
import type { Module } from '../../model/app.ts'
import { FORGE } from '../../model/forge.ts'
import type { Product } from '../../model/product.ts'
import { own } from '../../model/records.ts'
import { Field } from '../ui/field.tsx'
import { type PreviewParams, setPreviewParams, usePreviewParams, wantedModule } from './params.ts'
import styles from './preview.module.css'

const VIEWERS = { anonymous: 'Signed out', read: 'Can read', write: 'Can write', admin: 'Admin' }
const THEMES = { '': 'As this site', light: 'Light', dark: 'Dark' }
const WIDTHS = { '': 'Fill', 375: 'Phone', 768: 'Tablet', 1280: 'Desktop' }
const LOCALES = ['en-US', 'en-GB', 'de-DE', 'fr-FR', 'pt-BR', 'ja-JP', 'ar-EG']

export const optionsOf = (values: string[]) =>
  Object.fromEntries(values.map((value) => [value, value]))

interface ToolbarProps extends Omit<PreviewScenario, 'viewer'> {
  modules: Module[]
  product?: Product
  picked?: PickedFile
}

export const pageNameOf = ({ resources }: Product, kind: string) =>
  (own(resources, kind)?.noun ?? kind).replace(/^./, (first) => first.toUpperCase())

/** Each location, and each kind's own page, by `KIND LOCATION`. */
function pagesOf(product: Product): Record<string, string> {
  const located = Object.entries(product.locations).map(([name, { on }]) => [`${on} ${name}`, name])
  const plain = Object.keys(product.resources).map((kind) => [kind, pageNameOf(product, kind)])
  return Object.fromEntries([...located, ...plain])
}

export function Toolbar({ modules, product = FORGE, picked, on, location }: ToolbarProps) {
  function choosePage(page: string) {
    const [on, location] = page.split(' ')
    setPreviewParams({ on, location, module: undefined, route: undefined, file: undefined })
  }
  const first = modules.find((one) => one.on === on && (!location || one.location === location))
  const module = wantedModule(usePreviewParams(), picked) ?? first?.key ?? '-'
  const names = Object.fromEntries(
    modules.map(({ key, label, type, on }) => [key, `${label} (${on} ${type})`]),
  )
  return (
    <div className={styles.toolbar}>
      <Select
        label="Module"
        options={{ '-': 'Overview', ...names }}
        value={module}
        onChange={(module) =>
          setPreviewParams({
            module,
            on: undefined,
            location: undefined,
            route: undefined,
            file: undefined,
          })
        }
      />
      <Select
        label={product === FORGE ? 'Page' : 'Location'}
        options={pagesOf(product)}
        value={location ? `${on} ${location}` : on}
        onChange={choosePage}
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
