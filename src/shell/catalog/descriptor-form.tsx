import { type SubmitEvent, useState } from 'react'
import { Button } from '../../components/button.tsx'
import { Field } from '../ui/field.tsx'
import formStyles from '../ui/form.module.css'
import styles from './register.module.css'

const INPUT_MODES = { url: 'From a URL', file: 'Upload a file', text: 'Paste' }
type InputMode = keyof typeof INPUT_MODES

interface DescriptorFormProps {
  isBusy: boolean
  /** Receives a descriptor's bytes, or its URL. */
  onSubmit(from: Blob | string): void
}

export function DescriptorForm({ isBusy, onSubmit }: DescriptorFormProps) {
  const [mode, setMode] = useState<InputMode>('url')

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault()
    const value = new FormData(event.currentTarget).get(mode) ?? ''
    if (!isBusy) onSubmit(mode === 'text' ? new Blob([value]) : value)
  }
  // The other modes' fields are hidden and not removed, so that they keep their values.
  const field = (name: InputMode) => ({ name, required: mode === name, disabled: mode !== name })

  return (
    <form className={formStyles.form} onSubmit={submit}>
      <fieldset className={styles.modes}>
        <legend className="visually-hidden">How to give the descriptor</legend>
        {(Object.keys(INPUT_MODES) as InputMode[]).map((name) => (
          <label key={name}>
            <input type="radio" name="way" checked={mode === name} onChange={() => setMode(name)} />
            {INPUT_MODES[name]}
          </label>
        ))}
      </fieldset>
      <Field label="Descriptor URL" hidden={mode !== 'url'}>
        <input
          type="url"
          maxLength={2048}
          placeholder="https://example.com/oriel-app.json"
          {...field('url')}
        />
      </Field>
      <Field label="Descriptor file" hidden={mode !== 'file'}>
        <input type="file" {...field('file')} />
      </Field>
      <Field label="Descriptor text" hidden={mode !== 'text'}>
        <textarea rows={12} spellCheck={false} autoCapitalize="off" {...field('text')} />
      </Field>
      <p className="muted">
        Oriel reads oriel-app.json, bitbucket-app.xml, Atlassian Connect JSON, Cozy’s
        manifest.webapp, Nextcloud’s info.xml and a bzr plugin’s setup.py, up to 2 MB.
      </p>
      <Button type="submit" variant="primary" aria-disabled={isBusy}>
        {isBusy ? 'Registering…' : 'Register'}
      </Button>
    </form>
  )
}
