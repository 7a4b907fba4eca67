import { type SubmitEvent, useState } from 'react'
import { Button } from '../../components/button.tsx'
import { Field } from '../ui/field.tsx'
import formStyles from '../ui/form.module.css'
import { ProgressBar } from '../ui/progress-bar.tsx'
import styles from './register.module.css'
import type { Upload } from './use-registration.ts'

const INPUT_MODES = { url: 'From a URL', file: 'Upload a file', text: 'Paste' }
type InputMode = keyof typeof INPUT_MODES

interface DescriptorFormProps {
  isBusy: boolean
  upload?: Upload
  /** Receives a file, a descriptor's text, or its URL. */
  onSubmit(from: Blob | string): void
}

export function DescriptorForm({ isBusy, upload, onSubmit }: DescriptorFormProps) {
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
      <Field label="Descriptor file or archive" hidden={mode !== 'file'}>
        <input type="file" {...field('file')} />
      </Field>
      <Field label="Descriptor text" hidden={mode !== 'text'}>
        <textarea rows={12} spellCheck={false} autoCapitalize="off" {...field('text')} />
      </Field>
      <p className="muted">
        Oriel reads oriel-app.json, bitbucket-app.xml, Atlassian Connect JSON, Cozy’s
        manifest.webapp, Nextcloud’s info.xml and a bzr plugin’s setup.py, up to 2 MB.
      </p>
      {mode === 'file' && (
        <p className="muted">
          An archive is a .tar.gz, .tgz, .tar or .zip file of up to 50 MB, with the built app and
          its descriptor. Its files become public. <code>oriel publish</code> packs and sends a
          folder.
        </p>
      )}
      {upload && <UploadProgress {...upload} />}
      <Button type="submit" variant="primary" aria-disabled={isBusy}>
        {isBusy ? 'Registering…' : 'Register'}
      </Button>
    </form>
  )
}

function UploadProgress({ sent, total }: Upload) {
  if (sent < total) return <ProgressBar label="Uploading" bytes={sent} total={total} />
  return <ProgressBar label="Checking the archive" />
}
